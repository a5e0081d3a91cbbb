// UTF-16 is well formed if it does not start with a trail surrogate, and each unit is a lead
// exactly when the next is a trail. So a block looks one unit ahead, and may end between the two.
#pragma once

#include <algorithm>

#include "core/byte_order.h"
#include "core/unicode.h"
#include "simd/kernels.h"

namespace iconv_native::simd::portable {

inline constexpr size_t kUtf16Block = 64;

// 1 if `value` is at least 2 to the `kPower`, else 0. GCC would turn comparisons that imply each
// other into branches, and then not vectorise the loop.
template <int kPower, typename Unit>
ICONV_INLINE Unit reaches(Unit value) {
  return static_cast<Unit>(Unit{0} - (value >> kPower)) >> ((sizeof(Unit) * 8) - 1);
}

template <bool kBigEndian>
ICONV_INLINE uint16_t utf16_at(const uint8_t* units, size_t index) {
  return load_unit<uint16_t, kBigEndian>(units + (index * 2));
}

// Calls `take(start)` for each well-formed block. Returns the number of units in them.
template <bool kBigEndian, typename Take>
ICONV_INLINE size_t for_utf16_blocks(const uint8_t* units, size_t count, const Take& take) {
  if (count == 0 || is_trail_surrogate(utf16_at<kBigEndian>(units, 0))) return 0;
  size_t done = 0;
  for (; count - done > kUtf16Block; done += kUtf16Block) {
    uint16_t unpaired = 0;
    for (size_t i = done; i < done + kUtf16Block; ++i) {
      const uint16_t is_lead = (utf16_at<kBigEndian>(units, i) & 0xFC00) == 0xD800 ? 1 : 0;
      const uint16_t is_trail = (utf16_at<kBigEndian>(units, i + 1) & 0xFC00) == 0xDC00 ? 1 : 0;
      unpaired |= is_lead ^ is_trail;
    }
    if (unpaired != 0) break;
    take(done);
  }
  return done;
}

template <bool kBigEndian>
ICONV_INLINE bool ends_inside_pair(const uint8_t* units, size_t count) {
  return count > 0 && is_lead_surrogate(utf16_at<kBigEndian>(units, count - 1));
}

template <bool kFromBigEndian, bool kToBigEndian>
ICONV_INLINE size_t copy_utf16(const uint8_t* __restrict from, uint8_t* __restrict to,
                               size_t count) {
  const size_t done = for_utf16_blocks<kFromBigEndian>(from, count, [=](size_t start) {
    for (size_t i = start; i < start + kUtf16Block; ++i) {
      store_unit<uint16_t, kToBigEndian>(to + (i * 2), utf16_at<kFromBigEndian>(from, i));
    }
  });
  return ends_inside_pair<kFromBigEndian>(from, done) ? done - 1 : done;
}

template <bool kBigEndian>
ICONV_INLINE Progress decode_utf16(Bytes input, UnitTarget output) {
  const size_t count =
      copy_utf16<kBigEndian, false>(input.data(), reinterpret_cast<uint8_t*>(output.data()),
                                    std::min(input.size() / 2, output.size()));
  return {count * 2, count};
}

template <bool kBigEndian>
ICONV_INLINE Progress encode_utf16(Units input, ByteTarget output) {
  const size_t count =
      copy_utf16<false, kBigEndian>(reinterpret_cast<const uint8_t*>(input.data()), output.data(),
                                    std::min(input.size(), output.size() / 2));
  return {count, count * 2};
}

template <bool kBigEndian>
ICONV_INLINE size_t survey_utf16(Bytes input, Tally& tally) {
  size_t trails = 0;
  size_t utf8_length = 0;
  size_t done = for_utf16_blocks<kBigEndian>(input.data(), input.size() / 2, [&](size_t start) {
    uint16_t block_trails = 0;
    uint16_t block_length = 0;
    for (size_t i = start; i < start + kUtf16Block; ++i) {
      const uint16_t unit = utf16_at<kBigEndian>(input.data(), i);
      block_trails += (unit & 0xFC00) == 0xDC00 ? 1 : 0;
      block_length += 1 + reaches<7>(unit) + reaches<11>(unit);
    }
    trails += block_trails;
    utf8_length += block_length;
  });
  if (ends_inside_pair<kBigEndian>(input.data(), done)) {
    done -= 1;
    utf8_length -= 3;
  }
  tally.code_points += done - std::min(trails, done);
  tally.utf16_length += done;
  // A pair has counted for six bytes, and takes four.
  tally.utf8_length += utf8_length - (trails * 2);
  return done * 2;
}

}  // namespace iconv_native::simd::portable
