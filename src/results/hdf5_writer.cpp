#include "results/hdf5_writer.hpp"

#include <hdf5_hl.h>

#include <cerrno>
#include <cstring>
#include <stdexcept>

namespace hemiola::detail {

template <class Code>
Code Hdf5Writer::checked(Code code) const {
  const int cause = std::exchange(errno, 0);
  if (code >= 0) return code;
  throw std::runtime_error("cannot write '" + path_ + "': " + (cause != 0 ? std::strerror(cause) : "HDF5 has failed"));
}

Hdf5Writer::Hdf5Writer(std::string path) : path_(std::move(path)), file_(create_file()) {}

Hdf5Writer::Handle Hdf5Writer::create_file() const {
  // HDF5's own clean-up crashes on a file that it could not close, as on a full disk.
  H5dont_atexit();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  const Handle creation(checked(H5Pcreate(H5P_FILE_CREATE)));
  checked(H5Pset_link_creation_order(creation, H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED));
  checked(H5Pset_obj_track_times(creation, false));
  // The OutputFile holds the lock.
  unsetenv("HDF5_USE_FILE_LOCKING");
  const Handle access(checked(H5Pcreate(H5P_FILE_ACCESS)));
  checked(H5Pset_file_locking(access, false, true));
  return Handle(checked(H5Fcreate(path_.c_str(), H5F_ACC_TRUNC, creation, access)));
}

Hdf5Writer::Handle Hdf5Writer::text_type() const {
  Handle type(checked(H5Tcopy(H5T_C_S1)));
  checked(H5Tset_size(type, H5T_VARIABLE));
  checked(H5Tset_cset(type, H5T_CSET_UTF8));
  return type;
}

Hdf5Writer::Handle Hdf5Writer::create(const std::string& name, const Names& dimensions, hid_t type) {
  std::vector<hsize_t> extents;
  for (const std::string& dimension : dimensions) extents.push_back(sizes_.at(dimension));
  const Handle shape(checked(H5Screate_simple(static_cast<int>(extents.size()), extents.data(), nullptr)));
  const Handle creation(checked(H5Pcreate(H5P_DATASET_CREATE)));
  checked(H5Pset_obj_track_times(creation, false));
  checked(H5Pset_alloc_time(creation, H5D_ALLOC_TIME_EARLY));
  Handle dataset(checked(H5Dcreate2(file_, name.c_str(), type, shape, H5P_DEFAULT, creation, H5P_DEFAULT)));

  if (dimensions == Names{name}) {
    checked(H5DSset_scale(dataset, name.c_str()));
    return dataset;
  }
  for (unsigned axis = 0; axis < dimensions.size(); ++axis) {
    const Handle scale(checked(H5Dopen2(file_, dimensions[axis].c_str(), H5P_DEFAULT)));
    checked(H5DSattach_scale(dataset, scale, axis));
  }
  return dataset;
}

void Hdf5Writer::fill(hid_t dataset, hid_t type, const void* values) const {
  checked(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values));
}

void Hdf5Writer::array(const std::string& name, const Names& dimensions, const std::vector<std::string>& texts) {
  std::vector<const char*> pointers;
  for (const std::string& text : texts) pointers.push_back(text.c_str());
  const Handle type = text_type();
  fill(create(name, dimensions, type), type, static_cast<const void*>(pointers.data()));
}

OutputFile::Region Hdf5Writer::room_of(hid_t dataset) const {
  return {static_cast<std::uint64_t>(checked(static_cast<std::int64_t>(H5Dget_offset(dataset)))),
          H5Dget_storage_size(dataset), 0};
}

void Hdf5Writer::annotate(const std::string& owner, const char* name, hid_t type, hid_t shape,
                          const void* value) const {
  const Handle object(checked(H5Oopen(file_, owner.c_str(), H5P_DEFAULT)));
  const Handle attribute(checked(H5Acreate2(object, name, type, shape, H5P_DEFAULT, H5P_DEFAULT)));
  checked(H5Awrite(attribute, type, value));
}

void Hdf5Writer::attribute(const std::string& owner, const char* name, const std::string& text) {
  const char* pointer = text.c_str();
  if (text.empty()) return;
  annotate(owner, name, text_type(), Handle(checked(H5Screate(H5S_SCALAR))), static_cast<const void*>(&pointer));
}

void Hdf5Writer::attribute(const std::string& owner, const char* name, std::int64_t number) {
  annotate(owner, name, type_of(number), Handle(checked(H5Screate(H5S_SCALAR))), &number);
}

void Hdf5Writer::attribute(const std::string& owner, const char* name, const std::vector<std::int8_t>& numbers) {
  const hsize_t count = numbers.size();
  annotate(owner, name, H5T_NATIVE_INT8, Handle(checked(H5Screate_simple(1, &count, nullptr))), numbers.data());
}

void Hdf5Writer::close() { checked(H5Fclose(file_.release())); }

}  // namespace hemiola::detail
