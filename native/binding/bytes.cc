// The functions that fill or inspect the caller's bytes, and make nothing.
#include <array>
#include <functional>

#include "binding/arguments.h"
#include "binding/functions.h"
#include "binding/result_memory.h"
#include "core/bom.h"

namespace iconv_native::binding {
namespace {

// Node-API can only copy a string out. This much stays in the first-level cache for the kernel.
constexpr size_t kTextWindow = 8192;

bool overlap(Bytes first, Bytes second) {
  const std::less<> before;
  return !first.empty() && !second.empty() && before(first.data(), second.data() + second.size()) &&
         before(second.data(), first.data() + first.size());
}

}  // namespace

Napi::Value encode_into(const Napi::CallbackInfo& info) {
  Arguments arguments(info);
  const Codec* codec = arguments.encoder();
  napi_value text = arguments.string();
  const ByteTarget target = arguments.bytes_from_offset();
  Policy policy = arguments.policy();
  const auto outcome = arguments.outcome();
  if (!arguments.ok()) return {};

  // One more unit shows whether the text goes on, and another takes the terminator.
  alignas(64) std::array<char16_t, kTextWindow + 2> window;
  size_t length = 0;
  if (napi_get_value_string_utf16(info.Env(), text, window.data(), window.size(), &length) !=
      napi_ok) {
    return {};
  }
  if (length > kTextWindow) policy = policy.with_final(false);
  write_outcome(outcome,
                encode(*codec, {window.data(), std::min(length, kTextWindow)}, target, policy));
  return Napi::Boolean::New(info.Env(), length > kTextWindow);
}

Napi::Value convert_into(const Napi::CallbackInfo& info) {
  Arguments arguments(info);
  const Route route = arguments.route();
  const Bytes input = arguments.bytes();
  const ByteTarget target = arguments.bytes_from_offset();
  const auto outcome = arguments.outcome();
  arguments.require(!overlap(input, target), "The source and the target overlap");
  if (arguments.ok()) write_outcome(outcome, convert(route, input, target));
  return {};
}

Napi::Value survey_bytes(const Napi::CallbackInfo& info) {
  Arguments arguments(info);
  const Codec* codec = arguments.decoder();
  const Bytes input = arguments.bytes();
  const size_t max_code_points = arguments.integer(kLargestSafeInteger);
  const auto outcome = arguments.outcome();
  if (!arguments.ok()) return {};
  arguments.require(codec->description.family <= Family::kUtf32, "Not a Unicode form");
  if (!arguments.ok()) return {};

  Tally tally;
  const Report report = survey(*codec, input, max_code_points, tally);
  write_outcome(outcome, report, tally);
  return {};
}

Napi::Value advise_filling(const Napi::CallbackInfo& info) {
  Arguments arguments(info);
  const ByteTarget target = arguments.bytes();
  if (arguments.ok()) touch_pages(target);
  return {};
}

Napi::Value find_bom(const Napi::CallbackInfo& info) {
  Arguments arguments(info);
  const Bytes input = arguments.bytes();
  if (!arguments.ok()) return {};
  return Napi::Number::New(info.Env(), static_cast<int>(detect_bom(input)));
}

}  // namespace iconv_native::binding
