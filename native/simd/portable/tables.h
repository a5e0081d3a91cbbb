// Table look-ups, one character at a time.
#pragma once

#include <algorithm>
#include <cstring>

#include "simd/kernels.h"

namespace iconv_native::simd::portable {

ICONV_INLINE size_t decode_single_byte(const SingleByteLookup& lookup, Bytes input,
                                       char16_t* output) {
  const char16_t* table = lookup.decode;
  size_t done = 0;
  for (; done < input.size(); ++done) {
    const char16_t unit = table[input[done]];
    if (unit == kReplacementCharacter) break;
    output[done] = unit;
  }
  return done;
}

ICONV_INLINE size_t encode_single_byte(const SingleByteLookup& lookup, Units input,
                                       uint8_t* output) {
  const uint8_t* table = lookup.encode;
  size_t done = 0;
  for (; done < input.size(); ++done) {
    const char16_t unit = input[done];
    const uint8_t byte = table[unit];
    if (byte == 0 && unit != 0) break;
    output[done] = byte;
  }
  return done;
}

ICONV_INLINE Progress single_byte_to_utf8(const SingleByteLookup& lookup, Bytes input,
                                          ByteTarget output) {
  const size_t count = std::min(input.size(), output.size() / sizeof(Utf8Sequence));
  size_t read = 0;
  size_t written = 0;
  for (; read < count; ++read) {
    const Utf8Sequence& sequence = lookup.utf8.sequences[input[read]];
    if (sequence.size == 0) break;
    std::memcpy(output.data() + written, &sequence, sizeof(sequence));
    written += sequence.size;
  }
  return {read, written};
}

ICONV_INLINE Progress decode_multi_byte(const MultiByteLookup& lookup, Bytes input,
                                        UnitTarget output) {
  const auto& table = lookup.plain->units;
  size_t read = 0;
  size_t written = 0;
  while (read + 1 < input.size() && written < output.size()) {
    const uint32_t first = input[read];
    const bool is_lead =
        first >= 0x80 && ((lookup.lead_bits[first % 16] >> (first / 16 % 8)) & 1) != 0;
    const uint16_t unit = table[is_lead ? (first << 8) | input[read + 1] : first];
    if (unit == kNotPlain) break;
    output[written++] = unit;
    read += is_lead ? 2 : 1;
  }
  return {read, written};
}

ICONV_INLINE Progress encode_multi_byte(const MultiByteLookup& lookup, Units input,
                                        ByteTarget output) {
  const auto& table = lookup.plain->codes;
  const size_t count = std::min(input.size(), output.size() / 2);
  size_t read = 0;
  size_t written = 0;
  for (; read < count; ++read) {
    const uint16_t code = table[input[read]];
    if (code == kNotPlain) break;
    output[written] = static_cast<uint8_t>(code);
    written += (code & 0xFF) != 0 ? 1 : 0;
    output[written++] = static_cast<uint8_t>(code >> 8);
  }
  return {read, written};
}

}  // namespace iconv_native::simd::portable
