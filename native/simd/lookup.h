// A codec's tables, rearranged once for vector look-ups.
#pragma once

#include <array>
#include <cstdint>

#include "core/contract.h"

namespace iconv_native::simd {

// The aligned stretches of units in which a code page has the most characters, by `unit / size`.
// Their part of the encoding table is small enough for one shuffle.
struct DenseRanges {
  std::array<uint8_t, 16> keys;
  size_t count;
};

struct Utf8Sequence {
  std::array<uint8_t, 3> bytes;
  // 0 for an invalid byte.
  uint8_t size;
};

// A code page in UTF-8.
struct Utf8Lookup {
  static constexpr uint8_t kMiss = 1;

  std::array<Utf8Sequence, 256> sequences;
  // The first of two bytes, 0 for a sequence of one, or else `kMiss`.
  std::array<uint8_t, 256> firsts;
  std::array<uint8_t, 256> lasts;
  // The upper half's sequences of two bytes, as drawn in shuffle/single_byte_to_utf8.cc, or `miss`.
  std::array<uint8_t, 128> entries;
  std::array<uint8_t, 16> leads;
  uint8_t miss;
};

struct SingleByteLookup {
  const char16_t* decode;
  const uint8_t* encode;
  bool keeps_ascii;
  // The low and the high byte of each entry of `decode`.
  std::array<uint8_t, 256> low_bytes;
  std::array<uint8_t, 256> high_bytes;
  // Of 16 and of 128 units. Both leave out ASCII if it is kept.
  DenseRanges rows;
  DenseRanges pages;
  Utf8Lookup utf8;
};

// What is one unit and one or two bytes, which is nearly all real text. At half the size of the
// full tables, twice as much of it stays in the cache. Any other entry is `kNotPlain`.
struct PlainTables {
  // By a single byte, or by `lead << 8 | trail`.
  std::array<uint16_t, 0x10000> units;
  // The last byte is in the high half, and any first byte, which is never 0, in the low half.
  std::array<uint16_t, 0x10000> codes;
};

inline constexpr uint16_t kNotPlain = 0xFFFF;

struct MultiByteLookup {
  const PlainTables* plain;
  bool keeps_ascii;
  // Bit h of entry l says that byte (8 + h) * 16 + l starts a longer sequence.
  std::array<uint8_t, 16> lead_bits;
};

SingleByteLookup make_lookup(const SingleByteTables& tables, bool keeps_ascii);
MultiByteLookup make_lookup(const MultiByteTables& tables, bool keeps_ascii, PlainTables& storage);

}  // namespace iconv_native::simd
