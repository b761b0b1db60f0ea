file(GLOB scripts RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.py)
foreach(script IN LISTS scripts)
  configure_file(${script} ${BIGBOARD_DATA_DIR}/python/${script} COPYONLY)
endforeach()
