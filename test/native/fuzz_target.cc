// For libFuzzer. The first bytes choose the codecs, the policies and the room for output.
#include "comparison.h"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace iconv_native;
  static const test::Codecs codecs;
  constexpr size_t kHeaderSize = 5;
  if (size < kHeaderSize) return -1;

  const uint32_t replacement = (data[3] & 1) != 0 ? 0x3F00 : 0xFFFD00;
  const test::Trial trial{data[0] % codecs.count(),
                          data[1] % codecs.count(),
                          Policy((data[2] & 15U) | replacement),
                          Policy((data[2] >> 4U) | replacement),
                          data[4] * size / 128,
                          (data[3] & 2) != 0};
  test::compare_tiers(codecs, trial, {data + kHeaderSize, size - kHeaderSize});
  return 0;
}
