# Loading the libraries for pictures, sound and the window takes longer than all else at the start,
# and most runs never call them. So the program gets a stub for each of their functions, which loads
# the library at the first call. The stubs are written for x86-64. Elsewhere the libraries are linked
# in the usual way.

# bigboard_delay_load(TARGET LIBRARY_FILE...) also lists the files in the global property
# BIGBOARD_DELAYED_LIBRARIES.
function(bigboard_delay_load target)
  if(NOT CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64 OR NOT CMAKE_BUILD_TYPE STREQUAL Release)
    return()
  endif()
  set(libraries ${ARGN})
  list(FILTER libraries INCLUDE REGEX "[.]so$")
  list(FILTER libraries EXCLUDE REGEX "/lib(c|dl|m|pthread|rt)[.]so$")
  list(REMOVE_DUPLICATES libraries)
  set(here ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
  add_custom_command(OUTPUT delay_stubs.c
    COMMAND ${BIGBOARD_PYTHON} ${here}/write_stubs.py ${CMAKE_READELF} delay_stubs.c ${libraries}
    DEPENDS ${here}/write_stubs.py ${libraries} VERBATIM)
  target_sources(${target} PRIVATE delay_stubs.c ${here}/bind.cpp)
  target_link_libraries(${target} PRIVATE ${CMAKE_DL_LIBS})
  target_link_options(${target} PRIVATE LINKER:--as-needed,--gc-sections)
  set_property(GLOBAL APPEND PROPERTY BIGBOARD_DELAYED_LIBRARIES ${libraries})
endfunction()
