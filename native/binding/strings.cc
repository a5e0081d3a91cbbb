#include "binding/strings.h"

#include "binding/arguments.h"
#include "binding/host.h"

namespace iconv_native::binding {
namespace {

// node_api_create_external_string_latin1 and _utf16. They are experimental on Node 20, and other
// runtimes may lack them, so they are found at run time.
template <typename Char>
using CreateExternal = napi_status (*)(napi_env, Char*, size_t, napi_finalize, void*, napi_value*,
                                       bool*);

void release_string(napi_env env, void* data, void* size) {
  std::free(data);
  int64_t total = 0;
  // There is no environment left if the string outlived it.
  if (env != nullptr) napi_adjust_external_memory(env, -reinterpret_cast<intptr_t>(size), &total);
}

template <typename Char>
Napi::Value adopt(Napi::Env env, const char* function, Allocation<char16_t>& storage,
                  size_t length) {
  static const auto create = reinterpret_cast<CreateExternal<Char>>(
      keep_addon_loaded() ? find_host_symbol(function) : nullptr);
  const size_t size = length * sizeof(Char);
  if (create != nullptr && size >= kSmallestExternalString && storage.resize((size + 1) / 2)) {
    // The collector hurries only for memory that it is told about.
    int64_t total = 0;
    napi_adjust_external_memory(env, static_cast<int64_t>(size), &total);
    napi_value string = nullptr;
    bool copied = false;
    if (create(env, reinterpret_cast<Char*>(storage.span().data()), length, release_string,
               reinterpret_cast<void*>(size), &string, &copied) == napi_ok) {
      storage.release();
      return {env, string};
    }
    napi_adjust_external_memory(env, -static_cast<int64_t>(size), &total);
  }
  return copy_string(env, storage.span().data(), length, sizeof(Char) == 1);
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

Napi::Value adopt_string(Napi::Env env, Allocation<char16_t> storage, size_t length,
                         bool is_latin1) {
  return is_latin1 ? adopt<char>(env, "node_api_create_external_string_latin1", storage, length)
                   : adopt<char16_t>(env, "node_api_create_external_string_utf16", storage, length);
}

}  // namespace iconv_native::binding
