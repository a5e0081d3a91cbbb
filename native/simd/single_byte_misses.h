#pragma once

#include <bit>

#include "simd/kernels.h"

namespace iconv_native::simd {

// Looks up, one by one, the units of a block that lie outside the dense ranges. Returns the misses
// that are left, of which the lowest is unmappable.
ICONV_INLINE uint64_t encode_misses(const SingleByteLookup& lookup, const char16_t* block,
                                    uint8_t* output, uint64_t misses) {
  for (; misses != 0; misses &= misses - 1) {
    const int lane = std::countr_zero(misses);
    const uint8_t byte = lookup.encode[block[lane]];
    if (byte == 0 && block[lane] != 0) break;
    output[lane] = byte;
  }
  return misses;
}

}  // namespace iconv_native::simd
