#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <span>

namespace iconv_native::binding {

// Uninitialised memory whose allocation can fail without aborting. Pages that are never written
// cost nothing, so asking for a worst case and then shrinking is cheap.
template <typename Element>
class Allocation {
 public:
  // Keeps the contents. Returns false, and changes nothing, if there is no memory.
  [[nodiscard]] bool resize(size_t count) {
    if (count > SIZE_MAX / sizeof(Element)) return false;
    void* moved = std::realloc(data_.get(), std::max<size_t>(count, 1) * sizeof(Element));
    if (moved == nullptr) return false;
    release();
    data_.reset(static_cast<Element*>(moved));
    count_ = count;
    return true;
  }

  [[nodiscard]] bool assign(std::span<const Element> elements) {
    if (!resize(elements.size())) return false;
    std::ranges::copy(elements, data_.get());
    return true;
  }

  std::span<Element> span() const { return {data_.get(), count_}; }

  // The caller takes over, and calls `std::free` in the end.
  Element* release() {
    count_ = 0;
    return data_.release();
  }

 private:
  struct Free {
    void operator()(Element* data) const { std::free(data); }
  };

  std::unique_ptr<Element, Free> data_;
  size_t count_ = 0;
};

}  // namespace iconv_native::binding
