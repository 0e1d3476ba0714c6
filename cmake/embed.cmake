# Writes to OUTPUT a C++ initialiser, {name, {bytes, size}}, for each of the FILES. A name is a path
# from FOLDER or, with no FOLDER, the file's name alone.
file(WRITE ${OUTPUT} "")
foreach(file IN LISTS FILES)
  cmake_path(GET file FILENAME name)
  if(FOLDER)
    file(RELATIVE_PATH name ${FOLDER} ${file})
  endif()
  file(SIZE ${file} size)
  file(READ ${file} bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  file(APPEND ${OUTPUT} "{\"${name}\", {\"${bytes}\", ${size}}},\n")
endforeach()
