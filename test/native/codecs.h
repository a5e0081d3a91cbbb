#pragma once

#include <deque>
#include <vector>

#include "core/codec.h"

namespace iconv_native::test {

// The Unicode forms and real tables, on the reference and then on each tier of this processor. The
// reference has kernels that take nothing, so the core does all by single characters.
class Codecs {
 public:
  // Reads the tables that scripts/native-tests.ts wrote to the file named by ICONV_NATIVE_TABLES.
  Codecs();

  size_t count() const { return descriptions_.size(); }
  size_t tier_count() const { return codecs_.size() / count(); }
  const Codec& get(size_t tier, size_t index) const { return codecs_[(tier * count()) + index]; }

 private:
  std::vector<uint32_t> file_;
  std::vector<Description> descriptions_;
  std::deque<simd::PlainTables> storage_;
  std::vector<Codec> codecs_;
};

}  // namespace iconv_native::test
