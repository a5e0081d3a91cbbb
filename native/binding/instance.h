#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "binding/allocation.h"
#include "core/codec.h"

namespace iconv_native::binding {

// A codec with its own copy of the tables, so that nothing JavaScript does to its arrays can change
// them once they are checked, or free them under a background conversion.
class OwnedCodec {
 public:
  // Returns false if there is no memory.
  [[nodiscard]] bool copy_tables(Description& description);
  void prepare(const Description& description, const simd::Kernels& tier) {
    codec_.emplace(description, tier, plain_.span().data());
  }
  const Codec* codec() const { return codec_ ? &*codec_ : nullptr; }

 private:
  Allocation<char16_t> single_decode_;
  Allocation<uint8_t> single_encode_;
  Allocation<uint32_t> multi_decode_;
  Allocation<uint32_t> multi_encode_;
  Allocation<uint32_t> pairs_;
  Allocation<char16_t> four_byte_;
  Allocation<uint32_t> states_;
  Allocation<uint32_t> switches_;
  Allocation<uint32_t> steps_;
  Allocation<char16_t> units_;
  Allocation<uint32_t> codes_;
  Allocation<simd::PlainTables> plain_;
  std::optional<Codec> codec_;
};

// What one load of the addon keeps. Each worker thread has its own.
class Instance : public std::enable_shared_from_this<Instance> {
 public:
  // Returns the codec's handle.
  size_t add(std::unique_ptr<OwnedCodec> codec) {
    codecs_.push_back(std::move(codec));
    return codecs_.size() - 1;
  }

  const Codec* find(size_t handle) const {
    return handle < codecs_.size() ? codecs_[handle]->codec() : nullptr;
  }

 private:
  std::vector<std::unique_ptr<OwnedCodec>> codecs_;
};

}  // namespace iconv_native::binding
