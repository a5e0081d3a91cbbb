// Multi-byte tables are far too large for shuffles. So kernels work in batches: vectors prepare the
// indexes, plain loads look them up, and vectors finish the output. Gathers are no faster than
// those loads where they are good, and much slower on many processors.
#pragma once

#include <array>

#include "core/byte_order.h"
#include "simd/kernels.h"

namespace iconv_native::simd {

// Long enough for the stores of one phase to land before the next reads them, and short enough that
// little is wasted when a rare character ends the run.
inline constexpr size_t kBatchSize = 256;

// Goes on to a multiple of eight. `results` may be `indexes`.
ICONV_INLINE void look_up_all(const std::array<uint16_t, 0x10000>& table, const char16_t* indexes,
                              size_t count, char16_t* results) {
  // Compilers otherwise merge the stores, with more instructions than that saves.
  volatile char16_t* const slots = results;
  for (size_t start = 0; start < count; start += 8) {
    for (size_t half = start; half < start + 8; half += 4) {
      const auto four = load_unit<uint64_t>(reinterpret_cast<const uint8_t*>(indexes + half));
      for (size_t i = 0; i < 4; ++i) slots[half + i] = table[(four >> (i * 16)) & 0xFFFF];
    }
  }
}

// In a run of bytes that may lead, the first does, and then every other one. Adding its lowest bit
// clears a run, which tells those that start on an even lane from the rest.
constexpr uint64_t true_leads(uint64_t candidates) {
  constexpr uint64_t kEvenLanes = 0x5555555555555555;
  const uint64_t even_starts = candidates & ~(candidates << 1) & kEvenLanes;
  const uint64_t odd_runs = candidates & (candidates + even_starts);
  return candidates & (odd_runs ^ kEvenLanes);
}

// For `MultiByteLookup::lead_bits`: the bit for each high nibble.
inline constexpr std::array<uint8_t, 16> kBitOfRow{0, 0, 0, 0, 0,  0,  0,  0,
                                                   1, 2, 4, 8, 16, 32, 64, 128};

}  // namespace iconv_native::simd
