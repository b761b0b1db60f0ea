/* The older name of xc.h. */
#include <xc.h>
