#pragma once

#include "codecs.h"

namespace iconv_native::test {

struct Trial {
  size_t source;
  size_t target;
  Policy source_policy;
  Policy target_policy;
  // The room for output, where it is not exactly what the reference needs.
  size_t capacity;
  bool at_end;
};

// Puts `input` through every entry point of the core, as bytes and as units, between guard pages.
// Aborts unless every tier does as the reference does.
void compare_tiers(const Codecs& codecs, const Trial& trial, Bytes input);

}  // namespace iconv_native::test
