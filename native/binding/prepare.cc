#include "binding/arguments.h"
#include "binding/functions.h"

namespace iconv_native::binding {
namespace {

Description read_description(Arguments& arguments) {
  Description description;
  description.family =
      static_cast<Family>(arguments.integer(static_cast<size_t>(Family::kMultiByte)));
  if (description.family == Family::kSingleByte) {
    description.single_byte = {arguments.units(), arguments.bytes()};
  } else if (description.family == Family::kMultiByte) {
    description.multi_byte = {arguments.words(), arguments.words(), arguments.words(),
                              arguments.units(), static_cast<Reach>(arguments.integer(1))};
  } else {
    description.big_endian = arguments.integer(1) == 1;
    description.waits_for_length = arguments.integer(1) == 1;
  }
  return description;
}

}  // namespace

Napi::Value prepare(const Napi::CallbackInfo& info) {
  Arguments arguments(info);
  const auto tiers = simd::available_tiers();
  const simd::Kernels& tier = tiers[arguments.integer(tiers.size() - 1)];
  Description description = read_description(arguments);
  if (!arguments.ok()) return {};

  auto owned = std::make_unique<OwnedCodec>();
  if (!owned->copy_tables(description)) {
    out_of_memory(info.Env()).ThrowAsJavaScriptException();
    return {};
  }
  arguments.require(is_well_formed(description), "The tables are malformed");
  if (!arguments.ok()) return {};

  owned->prepare(description, tier);
  const size_t handle = arguments.instance().add(std::move(owned));
  return Napi::Number::New(info.Env(), static_cast<double>(handle));
}

}  // namespace iconv_native::binding
