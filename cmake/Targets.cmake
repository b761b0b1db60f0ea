# How a folder becomes a target.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 10)
# Without contraction, floating point gives the same bytes on every processor.
add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers -ffp-contract=off)
# In a unity build GCC takes each source for a header, and objects to its anonymous namespace.
add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-subobject-linkage>)
if(BIGBOARD_TESTS)
  set(BIGBOARD_WARNINGS_ARE_ERRORS -Werror)
endif()

find_program(CCACHE ccache)
if(CCACHE)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
                                  CCACHE_NOHASHDIR=1 ${CCACHE})
endif()

# The system's Python comes first: it is the one that sees the distribution's modules.
find_program(BIGBOARD_PYTHON python3 HINTS /usr/bin REQUIRED)

# What the program finds at run time (firmware, SDK, examples), laid out as it is when installed.
set(BIGBOARD_DATA_DIR ${PROJECT_BINARY_DIR}/share/bigboard)

# Regular expressions for the folders that are built. cmake/web/Web.cmake has the browser's.
set(BIGBOARD_FOLDERS ".*")
set(BIGBOARD_FOLDERS_LEFT_OUT "ui/web")

# Lets TARGET and its users write #include "this/folder/file.hpp". The include directory holds a
# link to this folder alone, so including a folder that is not a dependency fails to compile.
function(bigboard_expose_folder target)
  file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
  set(root ${PROJECT_BINARY_DIR}/include/${target})
  cmake_path(GET folder PARENT_PATH parent)
  file(MAKE_DIRECTORY ${root}/${parent})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${root}/${folder} SYMBOLIC)
  get_target_property(type ${target} TYPE)
  if(type STREQUAL INTERFACE_LIBRARY)
    target_include_directories(${target} INTERFACE ${root})
  else()
    target_include_directories(${target} PUBLIC ${root})
  endif()
endfunction()

# Names the target of the current folder (sim/cpu/mips is sim_cpu_mips) and lists the sources below it.
# NAME.web.cpp is compiled only for the browser, where it takes the place of NAME.cpp.
macro(bigboard_scan_folder)
  file(RELATIVE_PATH target ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
  string(REPLACE "/" "_" target ${target})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  if(EMSCRIPTEN)
    set(replaced ${sources})
    list(FILTER replaced INCLUDE REGEX "[.]web[.]cpp$")
    list(TRANSFORM replaced REPLACE "[.]web[.]cpp$" ".cpp")
    list(REMOVE_ITEM sources "" ${replaced})
  else()
    list(FILTER sources EXCLUDE REGEX "[.]web[.]cpp$")
  endif()
endmacro()

# bigboard_library([PUBLIC library...] [PRIVATE library...])
function(bigboard_library)
  bigboard_scan_folder()
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(${target} STATIC ${sources})
  target_compile_options(${target} PRIVATE ${BIGBOARD_WARNINGS_ARE_ERRORS})
  target_link_libraries(${target} ${ARGN})
  set_property(GLOBAL APPEND PROPERTY BIGBOARD_LIBRARIES ${target})
  bigboard_expose_folder(${target})
endfunction()

# For the folders that every sample passes through. GCC's vectoriser reads two fields at once just
# after they were written singly, which stalls the host. GCC also takes code behind many conditions
# for rare, and would make it small and slow.
function(bigboard_compile_for_speed level)
  set(for_gcc -fno-tree-slp-vectorize --param=hot-bb-frequency-fraction=1000000)
  add_compile_options($<$<CONFIG:Release>:${level}> "$<$<COMPILE_LANG_AND_ID:CXX,GNU>:${for_gcc}>")
endfunction()

# bigboard_tests(library... [SANITIZED]): one GoogleTest program, each case its own process.
# SANITIZED tests are also built and run under the sanitizers by ./check.
function(bigboard_tests)
  cmake_parse_arguments(arg "SANITIZED" "" "" ${ARGN})
  bigboard_scan_folder()
  add_executable(${target} ${sources})
  target_compile_options(${target} PRIVATE -O0 ${BIGBOARD_WARNINGS_ARE_ERRORS})
  target_link_libraries(${target} PRIVATE tests_support GTest::gmock_main
                                          ${arg_UNPARSED_ARGUMENTS})
  bigboard_expose_folder(${target})
  set(label plain)
  if(arg_SANITIZED)
    set(label sanitized)
    add_dependencies(sanitized_tests ${target})
  endif()
  gtest_discover_tests(${target} DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                       PROPERTIES LABELS ${label} TIMEOUT 600)
endfunction()

# Adds every subfolder that has a CMakeLists.txt, and that is meant for this platform.
function(bigboard_add_subfolders)
  file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
  foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${folder})
    if(name MATCHES "^(${BIGBOARD_FOLDERS})$" AND NOT name MATCHES "^(${BIGBOARD_FOLDERS_LEFT_OUT})$")
      add_subdirectory(${folder})
    endif()
  endforeach()
endfunction()

# bigboard_generate(OUTPUT SCRIPT): runs a script of cmake/generate on the chip's tables.
function(bigboard_generate output script)
  set(scripts ${PROJECT_SOURCE_DIR}/cmake/generate)
  file(GLOB tables ${PROJECT_SOURCE_DIR}/firmware/sdk/chip/*.tsv)
  cmake_path(GET output PARENT_PATH folder)
  file(MAKE_DIRECTORY ${folder})
  add_custom_command(OUTPUT ${output}
    COMMAND ${BIGBOARD_PYTHON} -B ${scripts}/${script} ${output}
    DEPENDS ${scripts}/${script} ${scripts}/chip_tables.py ${tables} VERBATIM)
endfunction()
