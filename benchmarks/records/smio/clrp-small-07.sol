Route #1 (depot 1, vehicle truck): 20 86 182 389
Route #2 (depot 1, vehicle truck): 60 441 72 174 112 120 41
Route #3 (depot 1, vehicle truck): 80 274 69 319 94 179 127
Route #4 (depot 1, vehicle truck): 151 436 229 166 172 64 268 194 50 59
Route #5 (depot 1, vehicle truck): 308 202 104 197 25 212 230 250 193
Route #6 (depot 1, vehicle truck): 343 384 17 134 380 390 107 190
Route #7 (depot 1, vehicle truck): 438 417 287 223 84
Route #8 (depot 3, vehicle truck): 177 414 78 307 365 215
Route #9 (depot 3, vehicle truck): 231 67 437 256
Route #10 (depot 3, vehicle truck): 235 82 363 97 164 349 75 200 255
Route #11 (depot 3, vehicle truck): 283 125 377 101 45 126
Route #12 (depot 3, vehicle truck): 296 40 378 236 410 19 33
Route #13 (depot 3, vehicle truck): 314 118 90 312 213 178
Route #14 (depot 3, vehicle truck): 421 350 387 329
Route #15 (depot 3, vehicle truck): 430 171 446 21 415 376
Route #16 (depot 6, vehicle truck): 100 28 303 431 357
Route #17 (depot 6, vehicle truck): 133 159 187
Route #18 (depot 6, vehicle truck): 302 103 81 305
Route #19 (depot 6, vehicle truck): 382 66 34 160 272 295
Route #20 (depot 6, vehicle truck): 397 203 413 37
Route #21 (depot 6, vehicle truck): 448 261 286 358 183
Route #22 (depot 7, vehicle truck): 132 310
Route #23 (depot 7, vehicle truck): 184 332 130 323 264
Route #24 (depot 7, vehicle truck): 324 419 360 326 210
Route #25 (depot 7, vehicle truck): 339 79 148 245 113 348 26 9
Route #26 (depot 7, vehicle truck): 381 156 433 205
Route #27 (depot 7, vehicle truck): 407 306 61 170 123
Route #28 (depot 7, vehicle truck): 445 284 411 95 58
Route #29 (depot 8, vehicle truck): 114 285 450 396
Route #30 (depot 8, vehicle truck): 146 338 290 281 237
Route #31 (depot 8, vehicle truck): 157 53 70 168 409
Route #32 (depot 8, vehicle truck): 173 12 317 424 359 117
Route #33 (depot 8, vehicle truck): 238 362 440 167 36 145
Route #34 (depot 10, vehicle truck): 46 294 31 142 135 434
Route #35 (depot 10, vehicle truck): 63 131 282 108 216 161 258
Route #36 (depot 10, vehicle truck): 379 222 18 402 218
Route #37 (depot 10, vehicle truck): 426 240 158 345 244
Route #38 (depot 11, vehicle truck): 71 273 208 16 257 373
Route #39 (depot 11, vehicle truck): 152 270 3 262 155
Route #40 (depot 11, vehicle truck): 162 224 56 23 226 138 7 403 191 247
Route #41 (depot 11, vehicle truck): 206 2 355 439 228
Route #42 (depot 11, vehicle truck): 225 54 418 364 165 406
Route #43 (depot 11, vehicle truck): 266 14 181 271 188
Route #44 (depot 14, vehicle truck): 232 175 356 322
Route #45 (depot 14, vehicle truck): 298 316 383 186
Route #46 (depot 14, vehicle truck): 321 129 301 211 420
Route #47 (depot 14, vehicle truck): 361 163 93 189 119
Route #48 (depot 14, vehicle truck): 368 30 333 297 335 116 331
Route #49 (depot 14, vehicle truck): 386 217 239 447 334 124
Route #50 (depot 14, vehicle truck): 391 74 147 369 254 288 15 141
Route #51 (depot 15, vehicle truck): 49 337 344 32 52 77 267 292 149
Route #52 (depot 15, vehicle truck): 51 150 392 427 68 404 318
Route #53 (depot 15, vehicle truck): 241 83 291 269 449 346 299
Route #54 (depot 15, vehicle truck): 253 144 315 62 432 304 278
Route #55 (depot 15, vehicle truck): 263 276 399 204 88
Route #56 (depot 15, vehicle truck): 311 6 405 4 408 27
Route #57 (depot 15, vehicle truck): 353 44 435 198
Route #58 (depot 15, vehicle truck): 422 57 372 429 277 388
Route #59 (depot 16, vehicle truck): 39 11 342 169
Route #60 (depot 16, vehicle truck): 153 320 330 1 143 29 128 280
Route #61 (depot 16, vehicle truck): 219 425 313 35 341
Route #62 (depot 16, vehicle truck): 374 106 401 201
Route #63 (depot 16, vehicle truck): 416 249 42 92 265
Route #64 (depot 17, vehicle truck): 122 48 400 444
Route #65 (depot 17, vehicle truck): 154 221 111 275
Route #66 (depot 17, vehicle truck): 246 65 289 10 99 398
Route #67 (depot 17, vehicle truck): 251 243 102 140 325 371
Route #68 (depot 17, vehicle truck): 443 76 352 252 85 24 367 234 47 196
Route #69 (depot 18, vehicle truck): 13 293 394 340
Route #70 (depot 18, vehicle truck): 89 260 248 91 366 73
Route #71 (depot 18, vehicle truck): 96 136 55 300
Route #72 (depot 18, vehicle truck): 110 98 209 8 199
Route #73 (depot 18, vehicle truck): 220 354 370 192 43 259 109
Route #74 (depot 18, vehicle truck): 242 214 351 336 87 139 185
Route #75 (depot 18, vehicle truck): 309 393 412 233 428 423 180 207 375
Route #76 (depot 18, vehicle truck): 327 38 176 22 137
Route #77 (depot 18, vehicle truck): 328 105 195 115 279 227 385 5
Route #78 (depot 18, vehicle truck): 347 395 121 442
Cost 366945.0000
