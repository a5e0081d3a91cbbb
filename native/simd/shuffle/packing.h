// Closes the gaps in a vector, a segment at a time. Eight bits of a mask choose the shuffle for a
// segment. Each store writes a whole segment, whatever it keeps.
#pragma once

#include <array>

#include "simd/shuffle/kernels.h"

#ifdef ICONV_SHUFFLE

namespace iconv_native::simd::shuffle {

using Orders = std::array<std::array<uint8_t, 16>, 256>;

template <typename Keeps>
constexpr Orders make_orders(Keeps keeps) {
  Orders orders{};
  for (uint32_t mask = 0; mask < 256; ++mask) {
    size_t kept = 0;
    for (uint8_t byte = 0; byte < 16; ++byte) {
      if (keeps(mask, byte)) orders[mask][kept++] = byte;
    }
  }
  return orders;
}

constexpr bool has_bit(uint32_t mask, uint32_t bit) { return ((mask >> bit) & 1) != 0; }

// Eight units. A bit keeps its unit.
alignas(16) inline constexpr Orders kChosenUnits = make_orders([](uint32_t mask, uint32_t byte) {
  return has_bit(mask, byte / 2);
});

// Eight lanes of two bytes. The second is always kept, and a bit keeps the first.
alignas(16) inline constexpr Orders kOneOrTwoBytes = make_orders([](uint32_t mask, uint32_t byte) {
  return byte % 2 == 1 || has_bit(mask, byte / 2);
});

// Four lanes of four bytes. The first is never kept, the last always, and two bits keep the others.
alignas(16) inline constexpr Orders kOneToThreeBytes = make_orders([](uint32_t mask,
                                                                      uint32_t byte) {
  return byte % 4 == 3 || (byte % 4 != 0 && has_bit(mask, (byte / 4 * 2) + (byte % 4) - 1));
});

// Stores the segments in order. Each keeps `kAlways` elements, and one more for each of its bits.
template <size_t kAlways, typename Element>
ICONV_VECTOR_INLINE size_t store_packed(Element* output, Doubled lanes, const Orders& orders,
                                        uint32_t mask) {
  size_t written = 0;
  for (size_t i = 0; i < kWidth / 8; ++i, mask >>= 8) {
    store_shuffled(output + written, segment(i % 2 == 0 ? lanes.even : lanes.odd, i / 2),
                   orders[mask & 0xFF].data());
    written += kAlways + count_bits(mask & 0xFF);
  }
  return written;
}

// Stores lanes of two bytes, less the first bytes that have no bit in `mask`.
ICONV_VECTOR_INLINE size_t store_one_or_two(uint8_t* output, Vector pairs, uint32_t mask) {
  size_t written = 0;
  for (size_t i = 0; i < kWidth / 16; ++i, mask >>= 8) {
    store_shuffled(output + written, segment(pairs, i), kOneOrTwoBytes[mask & 0xFF].data());
    written += 8 + count_bits(mask & 0xFF);
  }
  return written;
}

inline constexpr uint32_t kAllLanes = ~uint32_t{0} >> (32 - kWidth);

}  // namespace iconv_native::simd::shuffle

#endif
