// An addon that asks the C library's iconv(3), since a process for each question would take days.
#include <iconv.h>
#include <napi.h>

#include <cerrno>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace {

iconv_t descriptor_for(const std::string& from, const std::string& to) {
  static std::map<std::string, iconv_t> descriptors;
  const auto [place, is_new] = descriptors.try_emplace(from + " " + to);
  if (is_new) place->second = iconv_open(to.c_str(), from.c_str());
  return place->second;
}

// (from, to, bytes) gives the output, a character for each byte. Unless `to` ends in //IGNORE, a
// failure gives whether the input was only cut short.
Napi::Value convert(const Napi::CallbackInfo& info) {
  const std::string to = info[1].As<Napi::String>();
  iconv_t descriptor = descriptor_for(info[0].As<Napi::String>(), to);
  if (reinterpret_cast<intptr_t>(descriptor) == -1) return info.Env().Undefined();

  const auto input = info[2].As<Napi::Buffer<char>>();
  std::vector<char> output((input.Length() * 8) + 64);
  char* read = input.Data();
  char* written = output.data();
  size_t left = input.Length();
  size_t room = output.size();
  iconv(descriptor, nullptr, nullptr, nullptr, nullptr);
  const bool failed = iconv(descriptor, &read, &left, &written, &room) == static_cast<size_t>(-1);
  if (failed && !to.ends_with("//IGNORE")) {
    return Napi::Boolean::New(info.Env(), errno == EINVAL);
  }
  iconv(descriptor, nullptr, nullptr, &written, &room);
  return Napi::String::New(info.Env(),
                           std::u16string(reinterpret_cast<const uint8_t*>(output.data()),
                                          reinterpret_cast<const uint8_t*>(written)));
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  exports["convert"] = Napi::Function::New<convert>(env);
  return exports;
}

}  // namespace

NODE_API_MODULE(glibc_oracle, initialize)
