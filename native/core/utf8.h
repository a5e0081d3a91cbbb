#pragma once

#include "core/character.h"
#include "core/unicode_form.h"

namespace iconv_native {

class Utf8 : public UnicodeForm {
 public:
  Utf8(const simd::FormKernels& kernels, bool waits_for_length)
      : UnicodeForm(kernels), waits_for_length_(waits_for_length) {}

  static constexpr size_t kUnitSize = 1;

  // A fault is a maximal subpart: the longest start of a well-formed sequence, or else one byte.
  Character read(Bytes input, Policy policy) const {
    const uint8_t lead = input[0];
    if (is_ascii(lead)) return decoded(lead, 1);

    const uint32_t length = utf8_sequence_length(lead);
    if (waits_for_length_ && lead >= 0xC2 && lead <= 0xF7 && input.size() < length) {
      return cut_short(input.size(), policy);
    }
    SecondByteRange range = second_byte_range(lead);
    if (range.lowest > range.highest) return fault(Status::kInvalidSequence, 1);
    char32_t code_point = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; ++i) {
      if (i == input.size()) return cut_short(i, policy);
      const uint8_t byte = input[i];
      if (byte < range.lowest || byte > range.highest) return fault(Status::kInvalidSequence, i);
      code_point = (code_point << 6) | (byte & 0x3FU);
      range = {0x80, 0xBF};
    }
    return decoded(pack_utf16(code_point), length);
  }

  static Character write(Units input, Policy policy) {
    Character character = first_code_point(input, policy);
    character.size = utf8_length_of(character.value);
    character.value = pack_utf8(character.value);
    return character;
  }

 private:
  bool waits_for_length_;
};

}  // namespace iconv_native
