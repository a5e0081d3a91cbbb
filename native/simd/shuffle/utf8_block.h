// Validates a vector of UTF-8 by looking back from each byte, by the rules in avx512/utf8_block.h.
#pragma once

#include "simd/shuffle/kernels.h"

#ifdef ICONV_SHUFFLE

namespace iconv_native::simd::shuffle {

// Only the top bit of each lane tells. `limit` is at least 80.
ICONV_VECTOR_INLINE Vector at_least(Vector block, uint8_t limit) {
  return subtract_bytes(block, bytes(limit - 0x80));
}

struct Utf8Block {
  Vector back1;
  Vector back2;
  Vector back3;
  Vector continuations;
  // Whether any sequence of four bytes has a byte other than its lead in the block.
  bool has_astral;
  // Only the top bits tell.
  Vector faults;
};

ICONV_VECTOR_INLINE Utf8Block examine(Vector previous, Vector block) {
  Utf8Block found;
  found.back1 = look_back<1>(previous, block);
  found.back2 = look_back<2>(previous, block);
  found.back3 = look_back<3>(previous, block);
  found.continuations = less_signed_bytes(block, bytes(0xC0));

  const Vector fourths = at_least(found.back3, 0xF0);
  const Vector wanted =
      either(either(at_least(found.back1, 0xC0), at_least(found.back2, 0xE0)), fourths);
  const Vector below_a0 = less_signed_bytes(block, bytes(0xA0));
  const Vector overlong_or_surrogate =
      either(equal_bytes(both(found.back1, bytes(0xFE)), bytes(0xC0)),
             equal_bytes(found.back1, select(below_a0, bytes(0xE0), bytes(0xED))));
  found.faults = either(differing(wanted, found.continuations), overlong_or_surrogate);

  found.has_astral =
      any_top_bit(at_least(max_bytes(max_bytes(found.back1, found.back2), found.back3), 0xF0));
  if (found.has_astral) {
    const Vector below_90 = less_signed_bytes(block, bytes(0x90));
    const Vector out_of_range =
        either(at_least(found.back1, 0xF5),
               equal_bytes(found.back1, select(below_90, bytes(0xF0), bytes(0xF4))));
    found.faults = either(found.faults, out_of_range);
  }
  return found;
}

// If so, there is nothing to examine.
ICONV_VECTOR_INLINE bool is_ascii_after_ascii(Vector previous, Vector block) {
  return !any_top_bit(either(block, look_back<1>(previous, block)));
}

}  // namespace iconv_native::simd::shuffle

#endif
