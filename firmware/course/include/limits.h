/* The compiler's own limits.h comes first, has all the values, and then asks for this file. */
