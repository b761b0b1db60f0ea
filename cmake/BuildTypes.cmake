# Included before project(), so that these are the defaults and a user's own flags still win.
set(CMAKE_BUILD_TYPE Release CACHE STRING "Release, Debug, Sanitize, Threads or Fuzz")

set(sanitizers "-fsanitize=address,undefined -fno-sanitize-recover=all")
foreach(language C CXX)
  set(CMAKE_${language}_FLAGS_RELEASE "-O2" CACHE STRING "")
  set(CMAKE_${language}_FLAGS_SANITIZE
      "-Og -g1 -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS ${sanitizers}" CACHE STRING "")
  set(CMAKE_${language}_FLAGS_THREADS "-Og -g1 -fsanitize=thread" CACHE STRING "")
  set(CMAKE_${language}_FLAGS_FUZZ
      "-O1 -g1 -D_GLIBCXX_ASSERTIONS ${sanitizers} -fsanitize=fuzzer-no-link" CACHE STRING "")
endforeach()
