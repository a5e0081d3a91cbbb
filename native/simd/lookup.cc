#include "simd/lookup.h"

#include <algorithm>

#include "core/unicode.h"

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

Utf8Sequence utf8_of(char16_t unit) {
  if (unit == kReplacementCharacter || is_surrogate(unit)) return {};
  const uint32_t packed = pack_utf8(unit);
  const auto byte = [packed](int index) { return static_cast<uint8_t>(packed >> (index * 8)); };
  return {{byte(0), byte(1), byte(2)}, static_cast<uint8_t>(utf8_length_of(unit))};
}

// Fills `leads`, `entries` and `miss` from `firsts` and `lasts`.
void pack_entries(Utf8Lookup& lookup) {
  constexpr size_t kLeadCount = 4;
  std::array<int, 256> populations{};
  const auto firsts = std::span(lookup.firsts).last<128>();
  const auto lasts = std::span(lookup.lasts).last<128>();
  for (const uint8_t lead : firsts) populations[lead] += is_ascii(lead) ? 0 : 1;

  std::array<bool, 128> is_packed{};
  std::array<bool, 256> is_taken{};
  for (size_t rank = 0; rank < kLeadCount; ++rank) {
    const auto commonest = std::ranges::max_element(populations);
    if (*commonest == 0) break;
    *commonest = 0;
    lookup.leads[rank] = static_cast<uint8_t>(commonest - populations.begin());
    for (size_t i = 0; i < 128; ++i) {
      if (firsts[i] != lookup.leads[rank]) continue;
      lookup.entries[i] = static_cast<uint8_t>((rank << 6) | (lasts[i] & 0x3F));
      is_packed[i] = is_taken[lookup.entries[i]] = true;
    }
  }
  lookup.miss = static_cast<uint8_t>(std::ranges::find(is_taken, false) - is_taken.begin());
  for (size_t i = 0; i < 128; ++i) {
    if (!is_packed[i]) lookup.entries[i] = lookup.miss;
  }
}

Utf8Lookup make_utf8_lookup(std::span<const char16_t> units) {
  Utf8Lookup lookup{};
  std::ranges::transform(units, lookup.sequences.begin(), utf8_of);
  lookup.firsts.fill(Utf8Lookup::kMiss);
  for (size_t byte = 0; byte < 256; ++byte) {
    const auto [bytes, size] = lookup.sequences[byte];
    if (size != 1 && size != 2) continue;
    lookup.firsts[byte] = size == 2 ? bytes[0] : 0;
    lookup.lasts[byte] = bytes[size - 1];
  }
  pack_entries(lookup);
  return lookup;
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
  lookup.utf8 = make_utf8_lookup(tables.decode);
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
