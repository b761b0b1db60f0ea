# The SDK as users get it, with the generated header among the others.
set(copy ${BIGBOARD_DATA_DIR}/sdk)
file(GLOB_RECURSE files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS
     *.h *.c *.S *.ld *.flags *.md)
set(copies)
foreach(file IN LISTS files)
  add_custom_command(OUTPUT ${copy}/${file}
    COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_CURRENT_SOURCE_DIR}/${file} ${copy}/${file}
    DEPENDS ${file} VERBATIM)
  list(APPEND copies ${copy}/${file})
endforeach()
bigboard_generate(${copy}/include/bigboard/device.h device_header.py)
add_custom_target(firmware_sdk DEPENDS ${copies} ${copy}/include/bigboard/device.h)
add_dependencies(firmware firmware_sdk)

file(GLOB common CONFIGURE_DEPENDS common/*.c)
file(GLOB host CONFIGURE_DEPENDS host/*.c)
file(GLOB mips CONFIGURE_DEPENDS mips/*.c mips/*.S)
bigboard_firmware_objects(firmware_runtime SOURCES ${common} HOST_SOURCES ${host}
                          MIPS_SOURCES ${mips})
