include(${PROJECT_SOURCE_DIR}/cmake/Firmware.cmake)
add_custom_target(firmware ALL)
bigboard_add_subfolders()

# The window's debugger shows these where the source tree is not at hand.
file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS
     apps/*.[ch] drivers/*.[ch] support/*.[ch] synth/*.[ch])
foreach(source IN LISTS sources)
  configure_file(${source} ${BIGBOARD_DATA_DIR}/firmware/sources/${source} COPYONLY)
endforeach()
