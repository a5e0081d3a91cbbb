// Runs of the codes that the kernels do not take, such as those of Korean or Thai in GB18030.
// The kernels stop at each of those, and cost too much to enter again. Like a kernel, a run takes a
// prefix, and stops at anything it cannot do.
#pragma once

#include <algorithm>
#include <array>
#include <bit>

#include "core/character.h"
#include "core/contract.h"
#include "core/gb18030.h"
#include "simd/kernels.h"

namespace iconv_native::other_codes {

// After this many plain codes in a row, the kernel is the better way on.
inline constexpr size_t kPatience = 24;

// The next character, if the table alone gives it as one unit. Otherwise `unit` is above FFFF.
struct ShortCode {
  uint32_t unit;
  size_t length;
  bool is_plain;
};

inline ShortCode read_short(const MultiByteTables& tables, uint8_t first, uint8_t second) {
  const uint32_t link = tables.decode[first];
  if (mark_of(link) != Mark::kLink) return {link, 1, true};
  const uint32_t entry = tables.decode[(size_t{payload_of(link)} * 256) + second];
  if (mark_of(entry) == Mark::kShorter) return {payload_of(entry), 1, false};
  return {entry, 2, first >= 0x80};
}

// Takes codes of four bytes, pairs that start below 80, and letters that a mark might have
// followed.
inline simd::Progress decode_run(const MultiByteTables& tables, bool keeps_ascii, Bytes input,
                                 UnitTarget output) {
  size_t read = 0;
  size_t written = 0;
  size_t patience = 0;
  while (input.size() - read > 4 && output.size() - written > 2) {
    std::array<uint8_t, 4> bytes;
    std::copy_n(input.data() + read, bytes.size(), bytes.data());
    const ShortCode code = read_short(tables, bytes[0], bytes[1]);
    if (code.unit <= 0xFFFF) {
      if (!code.is_plain) patience = kPatience;
      if (patience-- == 0) break;
      output[written++] = static_cast<char16_t>(code.unit);
      read += code.length;
      continue;
    }

    const bool is_four_bytes = mark_of(code.unit) == Mark::kFourByte &&
                               gb18030::is_lead(bytes[2]) && gb18030::is_digit(bytes[3]);
    const uint32_t units =
        is_four_bytes ? pack_utf16(gb18030::code_point_of(bytes, tables.four_byte)) : 0;
    if (units == 0) break;
    output[written++] = static_cast<char16_t>(units);
    if (units > 0xFFFF) output[written++] = static_cast<char16_t>(units >> 16);
    // A space may follow any letter, which would make a branch hard to predict.
    const uint8_t next = input[read + 4];
    const size_t ascii = keeps_ascii ? (next >> 7) ^ 1 : 0;
    output[written] = next;
    written += ascii;
    read += 4 + ascii;
    patience = kPatience;
  }
  return {read, written};
}

// Takes codes of three and four bytes.
inline simd::Progress encode_run(const MultiByteTables& tables, Units input, ByteTarget output) {
  const size_t count = std::min(input.size(), output.size() / 4);
  size_t read = 0;
  size_t written = 0;
  for (size_t latest_long = -kPatience; read < count; ++read) {
    const char16_t unit = input[read];
    const uint32_t code = tables.encode[unit];
    const size_t size = (std::bit_width(code | 1) + 7) / 8;
    latest_long = size > 2 ? read : latest_long;
    if (code >= kDropped || is_surrogate(unit) || read - latest_long >= kPatience) break;
    uint8_t* target = output.data() + written;
    for (size_t i = 0; i < 4; ++i) target[i] = static_cast<uint8_t>(code >> (i * 8));
    written += size;
  }
  return {read, written};
}

}  // namespace iconv_native::other_codes
