// The little of Node-API that the addon needs, without the error codes: its only caller is src/testbench.
#pragma once

#define NAPI_VERSION 8
#include <node_api.h>

#include <string>
#include <vector>

namespace ccdbench {

class Call {
 public:
  Call(napi_env env, napi_callback_info info) : env{env} {
    size_t count = MAX_ARGUMENTS;
    napi_get_cb_info(env, info, &count, arguments, nullptr, &data);
  }

  double number(size_t index) const {
    double value = 0;
    napi_get_value_double(env, arguments[index], &value);
    return value;
  }

  std::string text(size_t index) const { return textOf(arguments[index]); }

  std::vector<std::string> texts(size_t index) const {
    uint32_t length = 0;
    napi_get_array_length(env, arguments[index], &length);
    std::vector<std::string> all;
    for (uint32_t i = 0; i < length; ++i) {
      napi_value element;
      napi_get_element(env, arguments[index], i, &element);
      all.push_back(textOf(element));
    }
    return all;
  }

  // The contents of a typed array. The caller keeps the array alive for as long as the kernel uses it.
  template <typename T>
  T* array(size_t index, size_t* length = nullptr) const {
    void* contents = nullptr;
    napi_get_typedarray_info(env, arguments[index], nullptr, length, &contents, nullptr, nullptr);
    return static_cast<T*>(contents);
  }

  napi_value make(double number) const {
    napi_value value;
    napi_create_double(env, number, &value);
    return value;
  }

  napi_value make(const std::string& text) const {
    napi_value value;
    napi_create_string_utf8(env, text.data(), text.size(), &value);
    return value;
  }

  napi_value object() const {
    napi_value value;
    napi_create_object(env, &value);
    return value;
  }

  void set(napi_value object, const char* name, napi_value value) const {
    napi_set_named_property(env, object, name, value);
  }

  const napi_env env;
  void* data = nullptr;

 private:
  static constexpr size_t MAX_ARGUMENTS = 5;

  std::string textOf(napi_value value) const {
    size_t length = 0;
    napi_get_value_string_utf8(env, value, nullptr, 0, &length);
    std::string text(length, '\0');
    napi_get_value_string_utf8(env, value, text.data(), length + 1, nullptr);
    return text;
  }

  napi_value arguments[MAX_ARGUMENTS];
};

}  // namespace ccdbench
