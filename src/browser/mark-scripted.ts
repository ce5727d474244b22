// All that a part of a page needs before it is painted, where the app has its own choice of theme.
document.documentElement.classList.add('js')
