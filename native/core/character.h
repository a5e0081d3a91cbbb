// One character, or one fault, as a format reads or writes it.
#pragma once

#include "core/contract.h"
#include "core/unicode.h"

namespace iconv_native {

// `value` holds `size` output units, the first in the lowest bits. Bytes past the fourth, which
// only CESU-8 has, are in `more`.
struct Character {
  Status status;
  uint32_t read;
  uint32_t value = 0;
  uint32_t size = 0;
  uint16_t more = 0;
};

constexpr Character fault(Status status, size_t length) {
  return {status, static_cast<uint32_t>(length)};
}

constexpr Character cut_short(size_t length, Policy policy) {
  return fault(policy.final() ? Status::kTruncated : Status::kNeedsInput, length);
}

constexpr Character decoded(uint32_t packed_units, size_t read) {
  return {Status::kDone, static_cast<uint32_t>(read), packed_units,
          packed_units > 0xFFFF ? 2U : 1U};
}

// The code point that `text` starts with, as `value`. A lone surrogate has one too.
constexpr Character first_code_point(Units text, Policy policy) {
  const char16_t unit = text[0];
  if (!is_surrogate(unit)) return {Status::kDone, 1, unit};
  if (is_lead_surrogate(unit)) {
    if (text.size() == 1 && !policy.final()) return fault(Status::kNeedsInput, 1);
    const char16_t next = text.size() > 1 ? text[1] : u'\0';
    if (is_trail_surrogate(next)) return {Status::kDone, 2, join_surrogates(unit, next)};
  }
  return {Status::kUnpairedSurrogate, 1, unit};
}

// The same for the forms that can hold a lone surrogate, if the policy lets them.
constexpr Character first_code_point_or_surrogate(Units text, Policy policy) {
  Character character = first_code_point(text, policy);
  if (policy.lenient() && character.status == Status::kUnpairedSurrogate) {
    character.status = Status::kDone;
  }
  return character;
}

}  // namespace iconv_native
