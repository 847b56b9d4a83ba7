Route #1 (depot 1, vehicle truck): 13 105 130 58 82
Route #2 (depot 1, vehicle truck): 16 74 123 6 93 104 12 112 95
Route #3 (depot 1, vehicle truck): 21 36 83 28 29 92 99 17 37 77 110
Route #4 (depot 1, vehicle truck): 27 30 3 70 131 71 15 42 25
Route #5 (depot 1, vehicle truck): 57 124 55 67 129 45 68 133 7
Route #6 (depot 1, vehicle truck): 80 215 141 134 168 169 161 256 192 170
Route #7 (depot 1, vehicle truck): 88 109 10 41 79 115 113 76 4 98
Route #8 (depot 1, vehicle truck): 100 56 118 8 97 46 127 66 132 108
Route #9 (depot 1, vehicle truck): 156 174 209 154 219 225 128 48 102
Route #10 (depot 1, vehicle truck): 177 264 214 203 179 162 144 253 249
Route #11 (depot 1, vehicle truck): 206 223 257 240 166 135 184 265 229 138
Route #12 (depot 8, vehicle truck): 280 326 368 345 364 296 391 301 396
Route #13 (depot 8, vehicle truck): 286 375 297 374
Route #14 (depot 8, vehicle truck): 294 378 392 341 290 388 355 384 393
Route #15 (depot 8, vehicle truck): 323 306 372 298 321 365 270 351 357 304
Route #16 (depot 8, vehicle truck): 327 334 398 324 362 371 291 293 269
Route #17 (depot 8, vehicle truck): 328 387 285 382 354 373 311 278 313 312
Route #18 (depot 8, vehicle truck): 342 268 315 333 292 300 277 348 279
Route #19 (depot 8, vehicle truck): 343 314 288 284 369 340 390 299 316
Route #20 (depot 8, vehicle truck): 349 399 337 386 395 274 376 317 353 397
Route #21 (depot 8, vehicle truck): 370 377 356 336 267 331 281 361 309
Route #22 (depot 8, vehicle truck): 380 366 308 400 381 287 275 360 389
Route #23 (depot 15, vehicle truck): 155 222 243 258 254 245 167 250 190 185
Route #24 (depot 15, vehicle truck): 160 228 149 150 205 232 153 197 187 238
Route #25 (depot 15, vehicle truck): 163 151 176 173 165 231 224 247 178 239
Route #26 (depot 15, vehicle truck): 186 194 140 251 137 236 191 136 198 259
Route #27 (depot 15, vehicle truck): 193 188 171 164 202 218 210 189 157
Route #28 (depot 15, vehicle truck): 217 242 139 230 148 233 182 237 255
Route #29 (depot 15, vehicle truck): 227 260 204 221 201 212 234 152 226 181
Route #30 (depot 15, vehicle truck): 241 199 175 252 146 145 266 207 158 143
Route #31 (depot 15, vehicle truck): 244 213 211 200 289 261 172 235 196
Route #32 (depot 15, vehicle truck): 246 262 282 276 295 394 271 319 344 147
Route #33 (depot 15, vehicle truck): 263 159 248 195 220 183 142 208 216 180
Route #34 (depot 19, vehicle truck): 9 59 122 86 23 65 31 49 114
Route #35 (depot 19, vehicle truck): 19 43 73 34 1 39 84 32 87 2
Route #36 (depot 19, vehicle truck): 54 107 63 119 96 47 20 44 111
Route #37 (depot 19, vehicle truck): 72 94 125 14 38 81 64 78 69 53
Route #38 (depot 19, vehicle truck): 75 52 18 121 103 89 22 90 40
Route #39 (depot 19, vehicle truck): 85 126 26 5 91 51 62 116 50
Route #40 (depot 19, vehicle truck): 101 61 24 33 11 120 60 117 106 35
Route #41 (depot 19, vehicle truck): 273 347 379 283 330 318 332 335 302 322
Route #42 (depot 19, vehicle truck): 329 383 346 367 303 320 310 272 307
Route #43 (depot 19, vehicle truck): 339 352 325 363 338 385 350 305 359 358
Cost 860826.0000
