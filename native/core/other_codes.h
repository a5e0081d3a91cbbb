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
    uint32_t entry = tables.decode[bytes[0]];
    const bool is_long = mark_of(entry) == Mark::kLink;
    if (is_long) entry = tables.decode[(size_t{payload_of(entry)} * 256) + bytes[1]];

    if (mark_of(entry) == Mark::kFourByte) {
      if (!gb18030::is_lead(bytes[2]) || !gb18030::is_digit(bytes[3])) break;
      const char32_t code_point = gb18030::code_point_of(bytes, tables.four_byte);
      if (code_point == 0) break;
      const uint32_t units = pack_utf16(code_point);
      output[written++] = static_cast<char16_t>(units);
      if (units > 0xFFFF) output[written++] = static_cast<char16_t>(units >> 16);
      // A space may follow any letter, which would make a branch hard to predict.
      const uint8_t next = input[read + 4];
      const size_t ascii = keeps_ascii ? (next >> 7) ^ 1 : 0;
      output[written] = next;
      written += ascii;
      read += 4 + ascii;
      patience = kPatience;
    } else {
      const bool is_shorter = is_long && mark_of(entry) == Mark::kShorter;
      if (is_shorter) entry = payload_of(entry);
      if (is_shorter || (is_long && bytes[0] < 0x80)) patience = kPatience;
      if (entry > 0xFFFF || patience-- == 0) break;
      output[written++] = static_cast<char16_t>(entry);
      read += is_long && !is_shorter ? 2 : 1;
    }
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
