# cmake -DARCHIVE=newlib.tar.xz -DGCC=... -DOBJCOPY=... -DFLAGS=compile.flags -DLICENCE=... -P newlib.cmake
# Makes newlib.o in the current folder from just the files of newlib that course programs call:
# its own build would take a hundred seconds.

set(strings memchr memcmp memcpy memmove mempcpy memset stpcpy strcat strchr strcmp strcpy strcspn
    strlen strncat strncmp strncpy strnlen strpbrk strrchr strspn strstr strtok_r)
set(standard abs div labs ldiv llabs)
set(search bsearch qsort)
list(TRANSFORM strings PREPEND libc/string/)
list(TRANSFORM standard PREPEND libc/stdlib/)
list(TRANSFORM search PREPEND libc/search/)
set(files ${strings} ${standard} ${search})

# Where newlib keeps each function: `wrapped` ones are a wrapper and a core. Those for both widths
# come first. Its double functions become our long double ones.
set(wrapped acos asin atan2 cosh exp fmod log log10 pow sinh sqrt)
set(plain atan ceil cos fabs floor sin tan tanh)
set(common copysign expm1 round scalbn trunc)
set(renames)
foreach(name IN LISTS wrapped plain common)
  list(APPEND renames --redefine-sym ${name}=${name}l)
endforeach()

macro(add_math f)
  foreach(name IN LISTS wrapped)
    list(APPEND files libm/math/w${f}_${name} libm/math/e${f}_${name})
  endforeach()
  foreach(name IN LISTS plain)
    list(APPEND files libm/math/s${f}_${name})
  endforeach()
  foreach(name IN LISTS common ITEMS finite nan)
    list(APPEND files libm/common/s${f}_${name})
  endforeach()
  list(APPEND files libm/common/math_err${f})
  foreach(name k${f}_cos k${f}_sin k${f}_tan k${f}_rem_pio2 e${f}_rem_pio2)
    list(APPEND files libm/math/${name})
  endforeach()
endmacro()
add_math("")
list(APPEND wrapped acosh atanh hypot)
list(APPEND plain asinh frexp ldexp)
list(APPEND common cbrt fmax fmin fpclassify log1p lrint lround modf rint)
add_math(f)
# The compiler calls sincos for a sine and a cosine of one angle.
list(APPEND files libm/math/wf_exp2 libm/math/wf_log2 libm/math/w_sincos)
list(APPEND renames --redefine-sym sincos=sincosl)
# libc/fast_math.c has these, and calls newlib's for rare arguments.
foreach(name sinf cosf tanf expf logf log10f powf)
  list(APPEND renames --redefine-sym ${name}=__newlib_${name})
endforeach()

file(REMOVE_RECURSE newlib)
file(ARCHIVE_EXTRACT INPUT ${ARCHIVE} DESTINATION newlib
     PATTERNS */COPYING.NEWLIB */newlib/libm/math */newlib/libm/common */newlib/libc/include
              */newlib/libc/string */newlib/libc/stdlib */newlib/libc/search
              */newlib/libc/ctype/*.h */newlib/libc/locale/*.h)
file(GLOB root newlib/*)
list(TRANSFORM files APPEND .c)
execute_process(COMMAND_ERROR_IS_FATAL ANY WORKING_DIRECTORY ${root}/newlib
  COMMAND ${GCC} @${FLAGS} -O2 -w -fno-builtin -fno-tree-loop-distribute-patterns -pipe
          -ffunction-sections -fdata-sections -D_IEEE_LIBM -DPREFER_SIZE_OVER_SPEED
          -isystem libc/include -Ilibm/common -nostdlib -r -Wl,--unique ${files} -o ${root}/all.o)
execute_process(COMMAND_ERROR_IS_FATAL ANY COMMAND ${OBJCOPY} ${renames} ${root}/all.o newlib.o)
file(COPY_FILE ${root}/COPYING.NEWLIB ${LICENCE})
file(REMOVE_RECURSE newlib)
