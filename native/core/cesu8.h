// CESU-8 (Unicode Technical Report 26): each UTF-16 unit by itself in the layout of UTF-8. Java's
// C0 80 for U+0000 is read too.
#pragma once

#include "core/borrowed_kernel.h"
#include "core/character.h"

namespace iconv_native {

class Cesu8 {
 public:
  explicit Cesu8(const simd::Kernels& kernels) : kernels_(kernels) {}

  simd::Progress decode_run(Bytes input, UnitTarget output) const {
    const auto find_long_lead = [&](Bytes bytes) { return kernels_.find_byte(bytes, 0xF0, 0xF0); };
    return run_until(find_long_lead, kernels_.utf8.decode, input, output);
  }

  simd::Progress encode_run(Units input, ByteTarget output) const {
    const auto find_surrogate = [&](Bytes bytes) {
      return kernels_.find_unit(bytes, 0xF800, 0xD800);
    };
    return run_until(find_surrogate, kernels_.utf8.encode, input, output);
  }

  static Character read(Bytes input, Policy policy) {
    const Character first = read_unit(input, policy);
    if (first.status != Status::kDone || !is_surrogate(first.value)) return first;
    if (is_lead_surrogate(first.value)) {
      const Character second = read_unit(input.subspan(3), policy);
      if (second.status == Status::kNeedsInput) return second;
      if (is_trail_surrogate(second.value)) return decoded(first.value | (second.value << 16), 6);
    }
    return policy.lenient() ? first : fault(Status::kUnpairedSurrogate, 3);
  }

  static Character write(Units input, Policy policy) {
    Character character = first_code_point_or_surrogate(input, policy);
    const uint32_t units = pack_utf16(character.value);
    character.size = character.read == 2 ? 6 : utf8_length_of(units);
    const uint32_t second = pack_utf8(units >> 16);
    character.value = pack_utf8(units & 0xFFFF) | (second << 24);
    character.more = static_cast<uint16_t>(second >> 8);
    return character;
  }

 private:
  static Character read_unit(Bytes input, Policy policy) {
    if (input.empty()) return cut_short(0, policy);
    const uint8_t lead = input[0];
    const uint32_t length = utf8_sequence_length(lead);
    if (length == 4) return fault(Status::kInvalidSequence, 1);

    uint32_t unit = length == 1 ? lead : lead & (0x7FU >> length);
    for (size_t i = 1; i < length; ++i) {
      if (i == input.size()) return cut_short(i, policy);
      const uint8_t byte = input[i];
      if (!is_continuation(byte)) return fault(Status::kInvalidSequence, i);
      unit = (unit << 6) | (byte & 0x3FU);
    }
    const bool is_shortest = utf8_length_of(unit) == length || (unit == 0 && length == 2);
    return is_shortest ? decoded(unit, length) : fault(Status::kInvalidSequence, length);
  }

  const simd::Kernels& kernels_;
};

}  // namespace iconv_native
