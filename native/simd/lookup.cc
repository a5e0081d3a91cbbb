#include "simd/lookup.h"

#include <algorithm>

namespace iconv_native::simd {
namespace {

// Kernels saturate a key to a byte, so 255 stands for all that is higher and is never chosen.
DenseRanges find_dense_ranges(std::span<const char16_t> units, size_t size, int least_population) {
  std::array<int, 255> populations{};
  for (const char16_t unit : units) {
    if (unit / size < populations.size()) ++populations[unit / size];
  }
  DenseRanges ranges{};
  while (ranges.count < ranges.keys.size()) {
    const auto densest = std::ranges::max_element(populations);
    if (*densest < least_population) break;
    ranges.keys[ranges.count++] = static_cast<uint8_t>(densest - populations.begin());
    *densest = 0;
  }
  return ranges;
}

}  // namespace

SingleByteLookup make_lookup(const SingleByteTables& tables, bool keeps_ascii) {
  SingleByteLookup lookup{};
  lookup.decode = tables.decode.data();
  lookup.encode = tables.encode.data();
  lookup.keeps_ascii = keeps_ascii;
  for (size_t byte = 0; byte < 256; ++byte) {
    lookup.low_bytes[byte] = static_cast<uint8_t>(tables.decode[byte]);
    lookup.high_bytes[byte] = static_cast<uint8_t>(tables.decode[byte] >> 8);
  }
  // Every range costs time on all text, so one with a character or two is left to the slow path.
  const auto looked_up = tables.decode.subspan(keeps_ascii ? 128 : 0);
  lookup.rows = find_dense_ranges(looked_up, 16, 3);
  lookup.pages = find_dense_ranges(looked_up, 128, 3);
  return lookup;
}

MultiByteLookup make_lookup(const MultiByteTables& tables, bool keeps_ascii, PlainTables& storage) {
  // The half of `storage` that no direction uses is never touched, and so takes no memory.
  for (size_t i = 0; i < std::min(storage.codes.size(), tables.encode.size()); ++i) {
    const uint32_t code = std::min<uint32_t>(tables.encode[i], kNotPlain);
    storage.codes[i] = static_cast<uint16_t>(code > 0xFF ? code : code << 8);
  }
  MultiByteLookup lookup{&storage, keeps_ascii, {}};
  if (tables.decode.empty()) return lookup;

  for (size_t i = 0; i < storage.units.size(); ++i) {
    storage.units[i] = static_cast<uint16_t>(std::min<uint32_t>(tables.decode[i], kNotPlain));
  }
  for (uint32_t byte = 0x80; byte < 256; ++byte) {
    if (mark_of(tables.decode[byte]) == Mark::kLink) {
      lookup.lead_bits[byte % 16] |= static_cast<uint8_t>(1U << ((byte / 16) - 8));
    }
  }
  return lookup;
}

}  // namespace iconv_native::simd
