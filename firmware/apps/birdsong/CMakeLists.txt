bigboard_built_in_program()

file(GLOB songs RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS songs/*.song)
foreach(song IN LISTS songs)
  configure_file(${song} ${BIGBOARD_DATA_DIR}/${song} COPYONLY)
endforeach()
