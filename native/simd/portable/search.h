#pragma once

#include "core/byte_order.h"
#include "simd/kernels.h"

namespace iconv_native::simd::portable {

template <typename Unit>
ICONV_INLINE size_t find(Bytes input, Unit mask, Unit bits) {
  constexpr size_t kBlockSize = 128;
  const auto matches = [&](size_t at) {
    return static_cast<Unit>(load_unit<Unit>(input.data() + at) & mask) == bits;
  };
  size_t done = 0;
  for (; input.size() - done >= kBlockSize; done += kBlockSize) {
    Unit found = 0;
    for (size_t i = 0; i < kBlockSize / sizeof(Unit); ++i) {
      found |= matches(done + (i * sizeof(Unit))) ? 1 : 0;
    }
    if (found != 0) break;
  }
  while (input.size() - done >= sizeof(Unit) && !matches(done)) done += sizeof(Unit);
  return done;
}

}  // namespace iconv_native::simd::portable
