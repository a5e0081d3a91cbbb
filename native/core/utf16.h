#pragma once

#include "core/byte_order.h"
#include "core/character.h"
#include "core/unicode_form.h"

namespace iconv_native {

template <bool kBigEndian>
struct Utf16 : UnicodeForm {
  using UnicodeForm::UnicodeForm;
  static constexpr size_t kUnitSize = 2;

  static Character read(Bytes input, Policy policy) {
    const bool tolerates_end = policy.lenient() && policy.final();
    if (input.size() == 1)
      return tolerates_end ? Character{Status::kDone, 1} : cut_short(1, policy);

    const uint32_t unit = load_unit<uint16_t, kBigEndian>(input.data());
    if (!is_surrogate(unit)) return decoded(unit, 2);
    if (is_lead_surrogate(unit)) {
      if (input.size() < 4) {
        return tolerates_end ? decoded(unit, 2) : cut_short(input.size(), policy);
      }
      const uint32_t next = load_unit<uint16_t, kBigEndian>(input.data() + 2);
      if (is_trail_surrogate(next)) return decoded(unit | (next << 16), 4);
    }
    return policy.lenient() ? decoded(unit, 2) : fault(Status::kUnpairedSurrogate, 2);
  }

  static Character write(Units input, Policy policy) {
    Character character = first_code_point_or_surrogate(input, policy);
    const uint32_t units = pack_utf16(character.value);
    character.value = kBigEndian ? std::rotl(swap_bytes(units), 16) : units;
    character.size = character.read * 2;
    return character;
  }
};

}  // namespace iconv_native
