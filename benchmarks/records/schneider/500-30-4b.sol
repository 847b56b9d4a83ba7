Route #1 (depot 2, vehicle truck): 31 63 1 90 23 96 76 33 111
Route #2 (depot 2, vehicle truck): 114 116 22 125 34 48 25 122 6 29
Route #3 (depot 2, vehicle truck): 380 447 462 420 52 91 109 67 93 11
Route #4 (depot 2, vehicle truck): 394 459 450 406 468 441 65 470 467 443 416
Route #5 (depot 2, vehicle truck): 401 383 382 403 464 471 478 49 445
Route #6 (depot 2, vehicle truck): 418 432 385 476 460 472 408 400 421 444
Route #7 (depot 2, vehicle truck): 442 399 376 465 457 475 390 391 485 397
Route #8 (depot 2, vehicle truck): 469 12 481 412 496 398 387 386 415 404 482
Route #9 (depot 2, vehicle truck): 492 423 411 378 438 466
Route #10 (depot 5, vehicle truck): 128 182 184 165 132 175 200 167 208 233
Route #11 (depot 5, vehicle truck): 139 250 36 79 28 15 10 119 151 239
Route #12 (depot 5, vehicle truck): 144 142 87 242 141 248 229 204 214
Route #13 (depot 5, vehicle truck): 148 238 127 215 178 188 172 129 155
Route #14 (depot 5, vehicle truck): 149 190 164 53 145 228 243 226 196 140
Route #15 (depot 5, vehicle truck): 173 171 166 92 244 240 159 225 206
Route #16 (depot 5, vehicle truck): 199 201 198 160 117 185 207 202 191
Route #17 (depot 5, vehicle truck): 205 213 177 51 126 189 197 247 174 176
Route #18 (depot 5, vehicle truck): 216 195 162 146 181 95 217 210 230
Route #19 (depot 5, vehicle truck): 224 153 237 168 219 133 131 192 135 222
Route #20 (depot 5, vehicle truck): 234 194 179 249 218 187 4 137
Route #21 (depot 5, vehicle truck): 241 18 136 211 138 212 150 203 147
Route #22 (depot 14, vehicle truck): 61 71 99 110 32 70 41 121 106 39
Route #23 (depot 14, vehicle truck): 118 83 68 78 9 37 100 57 77 124
Route #24 (depot 14, vehicle truck): 384 417 425 66 56 414 495 410 94 458
Route #25 (depot 14, vehicle truck): 396 474 393 379 455 454 436 429 409
Route #26 (depot 14, vehicle truck): 413 422 490 494 427 377 426 486 419
Route #27 (depot 14, vehicle truck): 446 477 500 435 489 484 487 433 491 424
Route #28 (depot 14, vehicle truck): 452 434 19 405 456 448 381 497 392
Route #29 (depot 14, vehicle truck): 461 488 463 86 440 499 430 388 431
Route #30 (depot 14, vehicle truck): 473 437 105 38 407 389 453 439 449
Route #31 (depot 14, vehicle truck): 483 498 451 402 493 480 479 428 395
Route #32 (depot 18, vehicle truck): 82 113 101 8 55 50 74 58 89
Route #33 (depot 18, vehicle truck): 252 293 254 35 289 354 304 292 372
Route #34 (depot 18, vehicle truck): 257 14 334 98 69 280 317 363 343 285
Route #35 (depot 18, vehicle truck): 269 260 259 312 342 291 338 64 365 330
Route #36 (depot 18, vehicle truck): 274 357 337 313 322 332 310 258 316 350
Route #37 (depot 18, vehicle truck): 277 346 262 336 321 279 374 328 351 265
Route #38 (depot 18, vehicle truck): 290 287 331 297 3 356 281 375 282
Route #39 (depot 18, vehicle truck): 295 261 108 315 333
Route #40 (depot 18, vehicle truck): 305 309 283 319 360 253 373 318 341
Route #41 (depot 18, vehicle truck): 344 73 85 81 13 102 62 307 298 301
Route #42 (depot 18, vehicle truck): 371 271 355 255 299 296 352 327 353
Route #43 (depot 19, vehicle truck): 21 156 227 236 245 46 193 161 209 17
Route #44 (depot 19, vehicle truck): 42 40 7 103 112 16 27 47 26
Route #45 (depot 19, vehicle truck): 54 123 24 44 72 220 134 143 169
Route #46 (depot 19, vehicle truck): 120 30 75 45 59 88 80 104 115
Route #47 (depot 19, vehicle truck): 186 221 235 130 107 180 223 231
Route #48 (depot 19, vehicle truck): 246 170 158 232 183 154 152 157 163 2
Route #49 (depot 19, vehicle truck): 264 303 266 369 361
Route #50 (depot 19, vehicle truck): 302 308 323 364 359 335 300 273 276
Route #51 (depot 19, vehicle truck): 326 358 251 270 329 284 268 340 43
Route #52 (depot 19, vehicle truck): 345 275 324 306 349 294 348 314 347 367
Route #53 (depot 19, vehicle truck): 366 311 288 362 267 278 256 263 286 320
Route #54 (depot 19, vehicle truck): 370 20 97 60 5 84 325 368 272 339
Cost 1396814.0000
