// The functions that decode to a string.
#include <algorithm>
#include <array>

#include "binding/arguments.h"
#include "binding/functions.h"
#include "binding/host.h"
#include "binding/strings.h"
#include "core/compact_text.h"
#include "core/pdf_text.h"

namespace iconv_native::binding {
namespace {

constexpr size_t kStackUnits = 8192;
// Less is a single step for a kernel, and the check would only add a branch that is hard to
// predict.
constexpr size_t kShortestCheckedForAscii = 65;

// No decoder makes more.
size_t most_units(const Codec& codec, Bytes input) {
  const Family family = codec.description.family;
  return family == Family::kUtf16 || family == Family::kUtf32 ? (input.size() + 1) / 2
                                                              : input.size();
}

// How many bytes the text will take, if it goes on as it starts.
size_t likely_size(const Codec& codec, Bytes input) {
  std::array<char16_t, 1024> sample;
  const CompactText start = decode_compactly(codec, input, sample, Policy(Action::kReplace, true));
  const size_t sample_size = start.report.written * (start.is_latin1 ? 1 : 2);
  return input.size() / std::max<size_t>(start.report.read, 1) * sample_size;
}

// `fill` decodes into storage of at least `capacity` units, or of `max_length` if that is less.
template <typename Fill>
Napi::Value make_text(Napi::Env env, size_t capacity, size_t max_length, std::span<double> outcome,
                      const Fill& fill) {
  alignas(64) std::array<char16_t, kStackUnits> stack;
  Allocation<char16_t> heap;
  UnitTarget storage{stack.data(), std::min(stack.size(), max_length)};
  if (capacity > stack.size()) {
    expect_to_allocate(capacity * sizeof(char16_t));
    if (!heap.resize(std::min(capacity, max_length))) {
      out_of_memory(env).ThrowAsJavaScriptException();
      return {};
    }
    storage = heap.span();
  }

  CompactText text = fill(storage);
  if (text.report.status == Status::kTargetFull) text.report = {Status::kTooLong};
  write_outcome(outcome, text.report);
  const size_t length = text.report.written;
  if (heap.span().empty()) return copy_string(env, storage.data(), length, text.is_latin1);
  return adopt_string(env, std::move(heap), length, text.is_latin1);
}

}  // namespace

Napi::Value decode_to_string(const Napi::CallbackInfo& info) {
  Arguments arguments(info);
  const Codec* codec = arguments.codec();
  const Bytes input = arguments.bytes();
  const Policy policy = arguments.policy();
  const size_t max_length = arguments.has_more() ? arguments.integer(INT32_MAX) : INT32_MAX;
  const auto outcome = arguments.outcome();
  if (!arguments.ok()) return {};

  const size_t size = input.size();
  const bool is_ascii = size >= kShortestCheckedForAscii && size <= max_length &&
                        codec->keeps_ascii && codec->kernels->is_all_ascii(input);
  if (is_ascii && size < kSmallestExternalString) {
    write_outcome(outcome, {Status::kDone, size, size});
    return copy_string(info.Env(), input.data(), size, true);
  }
  const auto fill = [&](UnitTarget storage) -> CompactText {
    if (size >= kSmallestExternalString) {
      expect_to_fill(storage.data(), std::min(likely_size(*codec, input), storage.size_bytes()));
    }
    if (is_ascii) {
      std::ranges::copy(input, reinterpret_cast<uint8_t*>(storage.data()));
      return {{Status::kDone, size, size}, true};
    }
    // The engine narrows a string that it copies.
    if (size <= kStackUnits) return {decode(*codec, input, storage, policy), false};
    return decode_compactly(*codec, input, storage, policy);
  };
  const size_t capacity = is_ascii ? (size + 1) / 2 : most_units(*codec, input);
  return make_text(info.Env(), capacity, max_length, outcome, fill);
}

Napi::Value decode_pdf_to_string(const Napi::CallbackInfo& info) {
  Arguments arguments(info);
  const Codec* pdf_doc = arguments.codec();
  const Bytes input = arguments.bytes();
  const size_t max_length = arguments.integer(INT32_MAX);
  const auto outcome = arguments.outcome();
  if (!arguments.ok()) return {};

  return make_text(info.Env(), input.size(), max_length, outcome, [&](UnitTarget storage) {
    return CompactText{decode_pdf_text(*pdf_doc, input, storage), false};
  });
}

}  // namespace iconv_native::binding
