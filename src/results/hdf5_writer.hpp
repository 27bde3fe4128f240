#pragma once

#include "results/output_file.hpp"

#include <hdf5.h>

#include <map>
#include <utility>

namespace hemiola::detail {

/// Writes a new HDF5 file whose arrays have named dimensions, as netCDF-4 has them. Equal calls give equal bytes.
/// Failures throw std::runtime_error.
class Hdf5Writer {
 public:
  using Names = std::vector<std::string>;

  explicit Hdf5Writer(std::string path);

  /// Makes a dimension, and an array of its name with a label for each place.
  template <class T>
  void dimension(const std::string& name, const std::vector<T>& labels) {
    sizes_[name] = labels.size();
    array(name, {name}, labels);
  }

  /// The same with room for the labels.
  template <class T>
  OutputFile::Region reserve_dimension(const std::string& name, std::size_t size) {
    sizes_[name] = size;
    return reserve<T>(name, {name});
  }

  template <class T>
  void array(const std::string& name, const Names& dimensions, const std::vector<T>& values) {
    fill(create(name, dimensions, type_of(T())), type_of(T()), values.data());
  }
  void array(const std::string& name, const Names& dimensions, const std::vector<std::string>& texts);

  /// Leaves room in the file for an array's numbers, in the order of C and as they stand in memory.
  template <class T>
  OutputFile::Region reserve(const std::string& name, const Names& dimensions) {
    return room_of(create(name, dimensions, type_of(T())));
  }

  /// Of an array, or of the file if `owner` is ".". An empty text is left out.
  void attribute(const std::string& owner, const char* name, const std::string& text);
  void attribute(const std::string& owner, const char* name, std::int64_t number);
  void attribute(const std::string& owner, const char* name, const std::vector<std::int8_t>& numbers);

  void close();

 private:
  /// Owns one of HDF5's identifiers.
  class Handle {
   public:
    explicit Handle(hid_t id) : id_(id) {}
    Handle(Handle&& other) noexcept : id_(other.release()) {}
    Handle& operator=(Handle&&) = delete;
    ~Handle() {
      if (id_ >= 0) H5Idec_ref(id_);
    }

    operator hid_t() const { return id_; }
    hid_t release() { return std::exchange(id_, H5I_INVALID_HID); }

   private:
    hid_t id_;
  };

  static hid_t type_of(double /*number*/) { return H5T_NATIVE_DOUBLE; }
  static hid_t type_of(std::int64_t /*number*/) { return H5T_NATIVE_INT64; }
  static hid_t type_of(std::int32_t /*number*/) { return H5T_NATIVE_INT32; }
  static hid_t type_of(std::int8_t /*number*/) { return H5T_NATIVE_INT8; }

  /// HDF5 reports a failure as a negative result.
  template <class Code>
  Code checked(Code code) const;

  Handle create_file() const;
  Handle text_type() const;
  Handle create(const std::string& name, const Names& dimensions, hid_t type);
  void fill(hid_t dataset, hid_t type, const void* values) const;
  OutputFile::Region room_of(hid_t dataset) const;
  void annotate(const std::string& owner, const char* name, hid_t type, hid_t shape, const void* value) const;

  std::string path_;
  Handle file_;
  std::map<std::string, hsize_t> sizes_;
};

}  // namespace hemiola::detail
