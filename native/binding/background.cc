// A conversion on the thread pool. It uses raw Node-API calls where a failure is to be expected: a
// worker thread may be terminated before the result can be handed over.
#include <memory>

#include "binding/arguments.h"
#include "binding/functions.h"
#include "binding/host.h"

namespace iconv_native::binding {
namespace {

// No sequence grows more than a byte that becomes a UTF-32 unit.
size_t most_bytes(Bytes input) { return input.size() * 4; }

// Runtimes that refuse external buffers get a copy.
napi_value make_buffer(napi_env env, Allocation<uint8_t>& bytes) {
  const ByteTarget contents = bytes.span();
  napi_value buffer = nullptr;
  const napi_status status = napi_create_external_buffer(
      env, contents.size(), contents.data(),
      [](auto /*env*/, void* data, void* /*hint*/) { std::free(data); }, nullptr, &buffer);
  if (status == napi_no_external_buffers_allowed) {
    napi_create_buffer_copy(env, contents.size(), contents.data(), nullptr, &buffer);
  } else if (status == napi_ok || status == napi_generic_failure) {
    // Node has taken the memory in both cases: it frees a buffer that it finds too long.
    bytes.release();
  }
  return buffer;
}

class Conversion final : public Napi::AsyncWorker {
 public:
  Conversion(Napi::Env env, std::shared_ptr<Instance> instance, const Route& route,
             Allocation<uint8_t> input, size_t start, Allocation<uint8_t> head, size_t max_length)
      : AsyncWorker(env, "iconv-native"),
        instance_(std::move(instance)),
        route_(route),
        input_(std::move(input)),
        start_(start),
        output_(std::move(head)),
        max_length_(max_length) {}

  // Returns the promise, and from then on owns itself.
  static Napi::Value begin(std::unique_ptr<Conversion> conversion) {
    const Napi::Env env = conversion->Env();
    napi_value promise = nullptr;
    if (napi_create_promise(env, &conversion->deferred_, &promise) != napi_ok) return {};
    conversion.release()->Queue();
    return {env, promise};
  }

 private:
  void Execute() override {
    const Bytes input = input_.span().subspan(start_);
    const size_t head = output_.span().size();
    if (!output_.resize(std::max(head, std::min(head + most_bytes(input), max_length_)))) return;
    // Real text seldom more than doubles.
    expect_to_fill(output_.span().data(), std::min(output_.span().size(), input.size() * 2));
    const Report report = convert(route_, input, output_.span().subspan(head));
    finished_ = report.status == Status::kDone && output_.resize(head + report.written);
    // Whichever is not handed back is freed here, off the main thread.
    (finished_ ? input_ : output_) = {};
  }

  void OnOK() override {
    napi_env env = Env();
    napi_value bytes = make_buffer(env, finished_ ? output_ : input_);
    napi_value result = nullptr;
    napi_value finished = nullptr;
    if (bytes != nullptr && napi_create_array(env, &result) == napi_ok &&
        napi_get_boolean(env, finished_, &finished) == napi_ok &&
        napi_set_element(env, result, 0, finished) == napi_ok &&
        napi_set_element(env, result, 1, bytes) == napi_ok) {
      napi_resolve_deferred(env, deferred_, result);
    } else if (napi_get_and_clear_last_exception(env, &result) == napi_ok) {
      napi_reject_deferred(env, deferred_, result);
    }
  }

  // Keeps the route's codecs alive.
  std::shared_ptr<Instance> instance_;
  Route route_;
  Allocation<uint8_t> input_;
  size_t start_;
  Allocation<uint8_t> output_;
  size_t max_length_;
  bool finished_ = false;
  napi_deferred deferred_ = nullptr;
};

}  // namespace

Napi::Value convert_in_background(const Napi::CallbackInfo& info) {
  Arguments arguments(info);
  const Route route = arguments.route();
  const Bytes input = arguments.bytes();
  const size_t start = arguments.integer(input.size());
  const Bytes head = arguments.bytes();
  const size_t max_length = arguments.integer(kLargestSafeInteger);
  if (!arguments.ok()) return {};

  Allocation<uint8_t> copy;
  Allocation<uint8_t> output;
  if (!copy.assign(input) || !output.assign(head)) {
    out_of_memory(info.Env()).ThrowAsJavaScriptException();
    return {};
  }
  return Conversion::begin(
      std::make_unique<Conversion>(info.Env(), arguments.instance().shared_from_this(), route,
                                   std::move(copy), start, std::move(output), max_length));
}

}  // namespace iconv_native::binding
