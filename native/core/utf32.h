#pragma once

#include "core/byte_order.h"
#include "core/character.h"
#include "core/unicode_form.h"

namespace iconv_native {

template <bool kBigEndian>
struct Utf32 : UnicodeForm {
  using UnicodeForm::UnicodeForm;
  static constexpr size_t kUnitSize = 4;

  static Character read(Bytes input, Policy policy) {
    if (input.size() < 4) return cut_short(input.size(), policy);
    const auto unit = load_unit<uint32_t, kBigEndian>(input.data());
    if (unit > kMaxCodePoint) return fault(Status::kInvalidCodePoint, 4);
    if (is_surrogate(unit) && !policy.lenient()) return fault(Status::kUnpairedSurrogate, 4);
    return decoded(pack_utf16(unit), 4);
  }

  static Character write(Units input, Policy policy) {
    Character character = first_code_point_or_surrogate(input, policy);
    character.value = in_byte_order<kBigEndian>(character.value);
    character.size = 4;
    return character;
  }
};

}  // namespace iconv_native
