#include "binding/strings.h"

#include <memory>

#include "binding/arguments.h"
#include "binding/host.h"

namespace iconv_native::binding {
namespace {

// node_api_create_external_string_latin1 and _utf16. They are experimental on Node 20, and other
// runtimes may lack them, so they are found at run time.
template <typename Char>
using CreateExternal = napi_status (*)(napi_env, Char*, size_t, napi_finalize, void*, napi_value*,
                                       bool*);

void release_string(napi_env env, void* /*data*/, void* hint) {
  const std::unique_ptr<ResultMemory> storage(static_cast<ResultMemory*>(hint));
  int64_t total = 0;
  // There is no environment left if the string outlived it.
  if (env == nullptr) return;
  napi_adjust_external_memory(env, -static_cast<int64_t>(storage->bytes().size()), &total);
}

template <typename Char>
Napi::Value adopt(Napi::Env env, const char* function, ResultMemory memory, size_t length) {
  static const auto create = reinterpret_cast<CreateExternal<Char>>(
      keep_addon_loaded() ? find_host_symbol(function) : nullptr);
  const size_t size = length * sizeof(Char);
  if (create == nullptr || size < kSmallestExternalString) {
    return copy_string(env, memory.bytes().data(), length, sizeof(Char) == 1);
  }
  memory.shrink(size);
  auto* data = reinterpret_cast<Char*>(memory.bytes().data());
  auto* storage = new ResultMemory(std::move(memory));

  // The collector hurries only for memory that it is told about.
  int64_t total = 0;
  napi_adjust_external_memory(env, static_cast<int64_t>(size), &total);
  napi_value string = nullptr;
  bool copied = false;
  if (create(env, data, length, release_string, storage, &string, &copied) == napi_ok) {
    return {env, string};
  }
  const Napi::Value copy = copy_string(env, data, length, sizeof(Char) == 1);
  release_string(env, data, storage);
  return copy;
}

}  // namespace

Napi::Value copy_string(Napi::Env env, const void* data, size_t length, bool is_latin1) {
  if (length == 0) data = u"";
  napi_value string = nullptr;
  const napi_status status =
      is_latin1
          ? napi_create_string_latin1(env, static_cast<const char*>(data), length, &string)
          : napi_create_string_utf16(env, static_cast<const char16_t*>(data), length, &string);
  if (status == napi_ok) return {env, string};
  if (!env.IsExceptionPending()) out_of_memory(env).ThrowAsJavaScriptException();
  return {};
}

Napi::Value adopt_string(Napi::Env env, ResultMemory storage, size_t length, bool is_latin1) {
  return is_latin1 ? adopt<char>(env, "node_api_create_external_string_latin1", std::move(storage),
                                 length)
                   : adopt<char16_t>(env, "node_api_create_external_string_utf16",
                                     std::move(storage), length);
}

}  // namespace iconv_native::binding
