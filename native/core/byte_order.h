// Units at any alignment and in either byte order.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

static_assert(std::endian::native == std::endian::little, "Other hosts use the JS backend.");

namespace iconv_native {

constexpr uint16_t swap_bytes(uint16_t unit) {
  return static_cast<uint16_t>((unit << 8) | (unit >> 8));
}

constexpr uint32_t swap_bytes(uint32_t unit) {
  return (unit << 24) | ((unit & 0xFF00) << 8) | ((unit >> 8) & 0xFF00) | (unit >> 24);
}

template <bool kBigEndian, typename Unit>
constexpr Unit in_byte_order(Unit unit) {
  if constexpr (kBigEndian) unit = swap_bytes(unit);
  return unit;
}

template <typename Unit, bool kBigEndian = false>
Unit load_unit(const uint8_t* bytes) {
  Unit unit;
  std::memcpy(&unit, bytes, sizeof unit);
  return in_byte_order<kBigEndian>(unit);
}

template <typename Unit, bool kBigEndian = false>
void store_unit(uint8_t* bytes, Unit unit) {
  unit = in_byte_order<kBigEndian>(unit);
  std::memcpy(bytes, &unit, sizeof unit);
}

}  // namespace iconv_native
