// A loop over characters has to learn the length of each before it can start on the next. Here
// vectors find all the boundaries first, and write the trie index of each character:
//
//   bytes     41    B0 A1   B0 41   42
//   indexes   0041  B0A1    B041    0042
//
// The look-ups then depend on nothing, and plain loads do them. Gathers are no faster where they
// are good, and much slower on many processors.
#include <algorithm>
#include <array>

#include "simd/portable/ascii.h"
#include "simd/portable/tables.h"
#include "simd/shuffle/kernels.h"
#include "simd/shuffle/packing.h"

#ifdef ICONV_SHUFFLE

namespace iconv_native::simd::shuffle {
namespace {

// Long enough for the stores of indexes to land before they are read, and short enough that little
// is wasted when a rare character ends the run.
constexpr size_t kBatchSize = 256;
using Indexes = std::array<uint16_t, kBatchSize>;

ICONV_VECTOR_INLINE Vector may_lead(const MultiByteLookup& lookup, Vector block) {
  static constexpr std::array<uint8_t, 16> kBitOfRow{0, 0, 0, 0, 0,  0,  0,  0,
                                                     1, 2, 4, 8, 16, 32, 64, 128};
  const Vector column = look_up_16(lookup.lead_bits.data(), both(block, bytes(0x0F)));
  const Vector row = look_up_16(kBitOfRow.data(), both(shift_units_right<4>(block), bytes(0x0F)));
  return differing(equal_bytes(both(column, row), bytes(0)), bytes(0xFF));
}

// In a run of bytes that may lead, the first does, and then every other one. Adding its lowest bit
// clears a run, which tells those that start on an even lane from the rest.
constexpr uint64_t true_leads(uint64_t candidates) {
  constexpr uint64_t kEvenLanes = 0x5555555555555555;
  const uint64_t even_starts = candidates & ~(candidates << 1) & kEvenLanes;
  const uint64_t odd_runs = candidates & (candidates + even_starts);
  return candidates & (odd_runs ^ kEvenLanes);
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
  return {size + carried_trail, count};
}

// Returns how many indexes come before the first that is not one plain unit.
ICONV_VECTOR_INLINE size_t look_up_all(const uint32_t* table, const Indexes& indexes, size_t count,
                                       char16_t* output) {
  constexpr size_t kGroup = 4;
  size_t done = 0;
  for (; count - done >= kGroup; done += kGroup) {
    uint32_t seen = 0;
    for (size_t i = done; i < done + kGroup; ++i) {
      const uint32_t entry = table[indexes[i]];
      seen |= entry;
      output[i] = static_cast<char16_t>(entry);
    }
    if (seen > 0xFFFF) break;
  }
  for (; done < count && table[indexes[done]] <= 0xFFFF; ++done) {
    output[done] = static_cast<char16_t>(table[indexes[done]]);
  }
  return done;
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
    const size_t done = look_up_all(lookup.decode, indexes, batch.written, output.data() + written);
    written += done;
    if (done < batch.written) {
      const size_t pairs = std::count_if(indexes.data(), indexes.data() + done,
                                         [](uint16_t index) { return index > 0xFF; });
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
