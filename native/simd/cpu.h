#pragma once

namespace iconv_native::simd {

// What both the processor and the operating system support. All false but on x64.
struct X64Features {
  bool avx2 = false;
  bool avx512_vbmi2 = false;
};

X64Features detect_x64_features();

}  // namespace iconv_native::simd
