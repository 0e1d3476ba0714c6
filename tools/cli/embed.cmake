# Writes to OUTPUT a C++ initialiser, {path, {bytes, size}}, for each of the FILES under FOLDER.
set(entries "")
foreach(file IN LISTS FILES)
  file(SIZE ${FOLDER}/${file} size)
  file(READ ${FOLDER}/${file} bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(APPEND entries "{\"${file}\", {\"${bytes}\", ${size}}},\n")
endforeach()
file(WRITE ${OUTPUT} "${entries}")
