// From a code page straight to UTF-8. Vectors take ASCII and the usual characters of two bytes. Any
// other, such as a curly quote, is a miss: it ends its block, and is written from a table.
#pragma once

#include <bit>
#include <cstring>

#include "simd/kernels.h"

namespace iconv_native::simd {

// What a block of `width` bytes may write to, with a miss at its end.
constexpr size_t room_for_utf8(size_t width) { return (width * 2) + 4; }

// How far a block gets that has `misses`. The vectors have written all that comes before the first,
// and `long_lanes` took two bytes. Takes nothing if the way through UTF-16 is better, as for Thai,
// or if the byte is invalid.
ICONV_INLINE Progress end_at_miss(const SingleByteLookup& lookup, const uint8_t* input,
                                  uint8_t* output, uint64_t long_lanes, uint64_t misses) {
  constexpr int kMostMisses = 6;
  const size_t read = std::countr_zero(misses);
  const size_t written = read + std::popcount(long_lanes & ~misses & (misses - 1));
  const Utf8Sequence& sequence = lookup.utf8.sequences[input[read]];
  if (sequence.size == 0 || std::popcount(misses) > kMostMisses) return {0, 0};
  std::memcpy(output + written, &sequence, sizeof(sequence));
  return {read + 1, written + sequence.size};
}

}  // namespace iconv_native::simd
