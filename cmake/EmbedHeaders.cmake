# cmake -D ROOT=... -D "HEADERS=a;b" -D OUT=... -P EmbedHeaders.cmake
# Writes the text of some headers into one, by the names under which they are included.

set(all "#pragma once\n\n#include <utility>\n\n")
string(APPEND all "inline constexpr std::pair<const char*, const char*> embedded_headers[] = {\n")
foreach(header IN LISTS HEADERS)
  file(READ "${ROOT}/${header}" text)
  string(REGEX REPLACE "^include/hemiola/" "" name "${header}")
  string(APPEND all "{\"${name}\", R\"embedded(${text})embedded\"},\n")
endforeach()
file(WRITE "${OUT}" "${all}};\n")
