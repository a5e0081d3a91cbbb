#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <span>

namespace iconv_native::test {

// Memory between two pages that fault. Sanitizers do not see every masked vector access, but these
// do.
class Guarded {
 public:
  static constexpr size_t kCapacity = size_t{1} << 20;

  Guarded() {
    const auto page = static_cast<size_t>(sysconf(_SC_PAGESIZE));
    void* all =
        mmap(nullptr, kCapacity + (2 * page), PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (all == MAP_FAILED) std::abort();
    start_ = static_cast<uint8_t*>(all) + page;
    if (mprotect(start_, kCapacity, PROT_READ | PROT_WRITE) != 0) std::abort();
  }

  // Exactly `count` elements, against the upper page or the lower.
  template <typename Element>
  std::span<Element> take(size_t count, bool at_end) const {
    uint8_t* data = at_end ? start_ + kCapacity - (count * sizeof(Element)) : start_;
    return {reinterpret_cast<Element*>(data), count};
  }

  template <typename Element>
  std::span<Element> copy(std::span<const Element> elements, bool at_end) const {
    const std::span<Element> result = take<Element>(elements.size(), at_end);
    std::ranges::copy(elements, result.begin());
    return result;
  }

 private:
  uint8_t* start_;
};

}  // namespace iconv_native::test
