// A loop over characters has to learn the length of each before it can start on the next. Here
// vectors find all the boundaries first, and write the trie index of each character:
//
//   bytes     41    B0 A1   B0 41   42
//   indexes   0041  B0A1    B041    0042
#include <algorithm>
#include <array>
#include <bit>

#include "simd/multi_byte_batch.h"
#include "simd/portable/ascii.h"
#include "simd/portable/tables.h"
#include "simd/shuffle/kernels.h"
#include "simd/shuffle/packing.h"

#ifdef ICONV_SHUFFLE

namespace iconv_native::simd::shuffle {
namespace {

using Indexes = std::array<char16_t, kBatchSize + kWidth>;

ICONV_VECTOR_INLINE Vector may_lead(const MultiByteLookup& lookup, Vector block) {
  const Vector column = look_up_16(lookup.lead_bits.data(), both(block, bytes(0x0F)));
  const Vector row = look_up_16(kBitOfRow.data(), both(shift_units_right<4>(block), bytes(0x0F)));
  return differing(equal_bytes(both(column, row), bytes(0)), bytes(0xFF));
}

// Indexes the characters that start in `size` bytes, a multiple of the width. Reads one more.
ICONV_VECTOR_INLINE Progress find_indexes(const MultiByteLookup& lookup, const uint8_t* input,
                                          size_t size, Indexes& indexes) {
  size_t count = 0;
  uint64_t carried_trail = 0;
  for (size_t start = 0; start < size; start += kWidth) {
    const Vector block = load(input + start);
    const Vector candidates = may_lead(lookup, block);
    const uint64_t trails =
        (true_leads(top_bits(candidates) & ~carried_trail) << 1) | carried_trail;
    const Doubled all = interleave_bytes(select(candidates, load(input + start + 1), block),
                                         both(candidates, block));
    count +=
        store_packed<0>(indexes.data() + count, all, kChosenUnits, static_cast<uint32_t>(~trails));
    carried_trail = trails >> kWidth;
  }
  store(indexes.data() + count, bytes(0));
  return {size + carried_trail, count};
}

// Returns how many units come before the first that is not plain.
ICONV_VECTOR_INLINE size_t count_plain(const char16_t* looked_up, size_t count) {
  for (size_t done = 0; done < count; done += kWidth / 2) {
    const Vector marks = equal_units(load(looked_up + done), units(kNotPlain));
    if (any_top_bit(marks)) return std::min(count, done + (std::countr_zero(top_bits(marks)) / 2));
  }
  return count;
}

}  // namespace

ICONV_VECTOR Progress decode_multi_byte(const MultiByteLookup& lookup, Bytes input,
                                        UnitTarget output) {
  Indexes indexes;
  size_t read = 0;
  size_t written = 0;
  for (;;) {
    if (lookup.keeps_ascii) {
      const size_t ascii = portable::copy_ascii(input.subspan(read), output.subspan(written));
      read += ascii;
      written += ascii;
    }
    const size_t available =
        std::min({kBatchSize + 1, input.size() - read, output.size() - written});
    if (available <= kWidth) break;

    const Progress batch =
        find_indexes(lookup, input.data() + read, (available - 1) / kWidth * kWidth, indexes);
    look_up_all(lookup.plain->units, indexes.data(), batch.written, output.data() + written);
    const size_t done = count_plain(output.data() + written, batch.written);
    written += done;
    if (done < batch.written) {
      const size_t pairs = std::count_if(indexes.data(), indexes.data() + done,
                                         [](char16_t index) { return index > 0xFF; });
      return {read + std::min(done + pairs, batch.read), written};
    }
    read += batch.read;
  }
  const Progress tail =
      portable::decode_multi_byte(lookup, input.subspan(read), output.subspan(written));
  return {read + tail.read, written + tail.written};
}

}  // namespace iconv_native::simd::shuffle

#endif
