#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <span>

namespace iconv_native::binding {

// Uninitialised memory whose allocation can fail without aborting.
template <typename Element>
class Allocation {
 public:
  // Both return false if there is no memory.
  [[nodiscard]] bool allocate(size_t count) {
    if (count > SIZE_MAX / sizeof(Element)) return false;
    data_.reset(static_cast<Element*>(std::malloc(std::max<size_t>(count, 1) * sizeof(Element))));
    count_ = data_ ? count : 0;
    return data_ != nullptr;
  }

  [[nodiscard]] bool assign(std::span<const Element> elements) {
    if (!allocate(elements.size())) return false;
    std::ranges::copy(elements, data_.get());
    return true;
  }

  std::span<Element> span() const { return {data_.get(), count_}; }

 private:
  struct Free {
    void operator()(Element* data) const { std::free(data); }
  };

  std::unique_ptr<Element, Free> data_;
  size_t count_ = 0;
};

}  // namespace iconv_native::binding
