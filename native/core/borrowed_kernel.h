// An encoding that differs from a Unicode form in a few characters runs on that form's kernel, as
// far as the first of them.
#pragma once

#include <algorithm>

#include "simd/kernels.h"

namespace iconv_native {

// `find` gives the offset in bytes of the first character that `kernel` must not see. It searches a
// window at a time, so that the kernel finds the same bytes in the cache.
template <typename Input, typename Output, typename Find>
simd::Progress run_until(const Find& find, simd::Progress (*kernel)(Input, Output), Input input,
                         Output output) {
  constexpr size_t kWindow = 2048;
  simd::Progress total{0, 0};
  for (;;) {
    const Input window = input.subspan(total.read, std::min(kWindow, input.size() - total.read));
    const size_t clear =
        find(Bytes{reinterpret_cast<const uint8_t*>(window.data()), window.size_bytes()}) /
        sizeof(typename Input::value_type);
    const simd::Progress part = kernel(window.first(clear), output.subspan(total.written));
    total = {total.read + part.read, total.written + part.written};
    if (clear < kWindow || part.read < kWindow / 2) return total;
  }
}

}  // namespace iconv_native
