#pragma once

#include <algorithm>

#include "core/character.h"
#include "core/codec.h"

namespace iconv_native {

class SingleByte {
 public:
  explicit SingleByte(const Codec& codec) : kernels_(*codec.kernels), lookup_(codec.single_byte) {}

  simd::Progress decode_run(Bytes input, UnitTarget output) const {
    const Bytes fitting = input.first(std::min(input.size(), output.size()));
    const size_t count = kernels_.decode_single_byte(lookup_, fitting, output.data());
    return {count, count};
  }

  simd::Progress encode_run(Units input, ByteTarget output) const {
    const Units fitting = input.first(std::min(input.size(), output.size()));
    const size_t count = kernels_.encode_single_byte(lookup_, fitting, output.data());
    return {count, count};
  }

  Character read(Bytes input, Policy /*policy*/) const {
    const char16_t unit = lookup_.decode[input[0]];
    return unit == kReplacementCharacter ? fault(Status::kInvalidSequence, 1) : decoded(unit, 1);
  }

  Character write(Units input, Policy policy) const {
    const char16_t unit = input[0];
    const uint8_t byte = lookup_.encode[unit];
    if (byte != 0 || unit == 0) return {Status::kDone, 1, byte, 1};
    if (policy.lenient()) return fault(Status::kUnmappable, 1);

    const Character lacking = first_code_point(input, policy);
    return lacking.status == Status::kDone ? fault(Status::kUnmappable, lacking.read) : lacking;
  }

 private:
  const simd::Kernels& kernels_;
  const simd::SingleByteLookup& lookup_;
};

}  // namespace iconv_native
